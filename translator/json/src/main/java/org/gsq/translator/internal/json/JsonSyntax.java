package org.gsq.translator.internal.json;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Set;
import java.util.function.Consumer;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.TextReader;
import org.gsq.internal.base.text.Utf8Words;
import org.gsq.internal.spi.DataInput;
import org.gsq.internal.spi.DataItem;
import org.gsq.internal.spi.DataSyntax;

/** The formats that give JSON documents. */
public final class JsonSyntax implements DataSyntax {
  private static final Set<String> FORMATS =
      Set.of("JSON", "JSONC", "JSON_LINES", "JSON_STREAM", "YAML", "TOML");

  @Override
  public Set<String> formats() {
    return FORMATS;
  }

  @Override
  public void read(String format, DataInput input, Consumer<DataItem> items) throws IOException {
    String name = input.name();
    InputStream in = input.bytes();
    switch (format) {
      case "JSON_LINES" -> JsonLines.read(name, in, input.guessed(), items);
      case "JSON_STREAM" -> JsonStream.read(name, TextReader.open(name, in), items);
      case "YAML" -> YamlReader.read(name, TextReader.open(name, in), null, items);
      case "TOML" -> items.accept(input.whole(() -> TomlReader.read(input.source(), null)));
      case "JSONC" ->
          items.accept(input.whole(() -> JsonReader.readCommented(input.source(), null)));
      default -> items.accept(oneValue(input));
    }
  }

  private static DataItem oneValue(DataInput input) throws IOException {
    byte[] start = input.bytes().readNBytes(JsonLines.MAX_HELD);
    if (start.length < JsonLines.MAX_HELD) {
      return unparsed(input.name(), start);
    }
    return parse(
        input.name(), new SequenceInputStream(new ByteArrayInputStream(start), input.bytes()));
  }

  /** Returns the item for some bytes that should be one JSON value. It keeps a copy of them. */
  public static DataItem unparsed(String name, byte[] bytes) {
    byte[] text = Utf8Words.padded(bytes, 0, bytes.length);
    return DataItem.unparsed(
        0,
        null,
        (root, budget) -> JsonByteCheck.scan(text, root, budget),
        () -> {
          try {
            return parse(name, new ByteArrayInputStream(text, 0, text.length - Utf8Words.PADDING));
          } catch (IOException e) {
            return DataItem.of(0, InputError.of(name, e));
          }
        });
  }

  private static DataItem parse(String name, InputStream in) throws IOException {
    DataInput.Parser parser = () -> JsonReader.read(name, TextReader.open(name, in), null);
    return parser.item(name);
  }
}
