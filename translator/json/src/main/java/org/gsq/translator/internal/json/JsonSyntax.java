package org.gsq.translator.internal.json;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.function.Consumer;
import org.gsq.internal.base.text.TextReader;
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
      case "JSON_LINES" -> {
        if (input.guessed()) {
          JsonStream.readLinesFirst(name, TextReader.open(name, in), items);
        } else {
          InputStream some = input.wanted() == null ? in : new LineFilter(in, input.wanted());
          JsonReader.readLines(name, TextReader.open(name, some), items);
        }
      }
      case "JSON_STREAM" -> JsonStream.read(name, TextReader.open(name, in), items);
      case "YAML" -> YamlReader.read(name, TextReader.open(name, in), null, items);
      case "TOML" -> items.accept(input.whole(() -> TomlReader.read(input.source(), null)));
      case "JSONC" ->
          items.accept(input.whole(() -> JsonReader.readCommented(input.source(), null)));
      default ->
          items.accept(input.whole(() -> JsonReader.read(name, TextReader.open(name, in), null)));
    }
  }
}
