package org.gsq.translator.internal.data;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.gsq.internal.base.text.Gunzip;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.spi.Caveat;
import org.gsq.internal.spi.DataImporter;
import org.gsq.internal.spi.DataInput;
import org.gsq.internal.spi.DataItem;
import org.gsq.internal.spi.DataSyntax;
import org.gsq.internal.spi.PlugIns;
import org.gsq.translator.internal.xml.XmlSyntax;
import org.jspecify.annotations.Nullable;

/** Reads data of any format. Faults arrive as pieces, so one bad document hides no other. */
public final class Readers implements DataImporter {
  private final @Nullable Syntax syntax;
  private final DataInput.Options options;
  private final LongConsumer progress;
  private final Consumer<Caveat> caveats;

  /** Creates readers for which each file tells its own format. */
  public Readers() {
    this(null, DataInput.Options.DEFAULT, bytes -> {}, caveat -> {});
  }

  public Readers(
      @Nullable Syntax syntax,
      DataInput.Options options,
      LongConsumer progress,
      Consumer<Caveat> caveats) {
    this.syntax = syntax;
    this.options = options;
    this.progress = progress;
    this.caveats = caveats;
  }

  /** Returns the settings as text, which is the same for readers that read alike. */
  public String settings() {
    return (syntax == null ? "" : syntax.name())
        + (options.typed() ? "+typed" : "")
        + (options.namespaces() ? "+namespaces" : "")
        + (options.root() == null ? "" : " " + options.root());
  }

  /** Returns the format that the file is read in, unless its contents have to tell. */
  public Optional<String> formatOf(String file) {
    return syntax != null ? Optional.of(syntax.name()) : Syntax.formatOf(file);
  }

  @Override
  public List<DataGraph> read(Path file) {
    List<DataGraph> graphs = new ArrayList<>();
    read(file, item -> graphs.add(item.get()));
    return graphs;
  }

  /** Gives the caveats that take no reading, for a file that is answered for without it. */
  public void passOver(Path file) {
    if (formatOf(file.toString()).equals(Optional.of(Syntax.XML.name()))) {
      XmlSyntax.caveat(file.toString(), options).ifPresent(caveats);
    }
  }

  /** Tells the listener of progress about bytes that were read in another way. */
  public void noteBytes(long count) {
    progress.accept(count);
  }

  public void read(Path file, Consumer<DataItem> pieces) {
    try (InputStream in = Files.newInputStream(file);
        Excerpts excerpts = new Excerpts(file)) {
      read(file.toString(), file, in, piece -> pieces.accept(excerpts.added(piece)));
    } catch (IOException e) {
      pieces.accept(DataItem.of(0, InputError.of(file.toString(), e)));
    }
  }

  /** Reads a stream, which stays open. Relative names in it start from {@code location}. */
  public void read(String name, Path location, InputStream stream, Consumer<DataItem> pieces) {
    BufferedInputStream raw = new Unclosable(stream, progress);
    try (InputStream unpacked = Gunzip.ifPacked(raw)) {
      BufferedInputStream in = unpacked == raw ? raw : new Unclosable(unpacked, bytes -> {});
      String marked = formatOf(name).orElse(null);
      DataInput input = new DataInput(name, location, in, marked == null, options, caveats);
      Consumer<DataItem> placed =
          unpacked == raw ? pieces : piece -> pieces.accept(piece.withoutExtent());
      if (marked == null) {
        readUnmarked(input, placed);
      } else {
        readAs(marked, input, placed);
      }
    } catch (IOException e) {
      pieces.accept(DataItem.of(0, InputError.of(name, e)));
    }
  }

  private static void readUnmarked(DataInput input, Consumer<DataItem> pieces) throws IOException {
    String name = input.name();
    Optional<String> foreign = ForeignFormats.ofFile(name);
    if (foreign.isPresent()) {
      pieces.accept(DataItem.of(0, new InputError(name, ForeignFormats.refusal(foreign.get()))));
      return;
    }
    Consumer<DataItem> noted =
        ForeignFormats.relativeOfFile(name)
            .<Consumer<DataItem>>map(
                format -> piece -> pieces.accept(piece.noting("GSQ does not read " + format)))
            .orElse(pieces);
    Syntax syntax;
    try {
      syntax = Sniffer.detect(name, input.bytes());
    } catch (InputError e) {
      noted.accept(DataItem.of(0, e));
      return;
    }
    readAs(syntax.name(), input, noted);
  }

  private static void readAs(String format, DataInput input, Consumer<DataItem> pieces)
      throws IOException {
    DataSyntax reader;
    try {
      reader = PlugIns.dataSyntax(format, input.name());
    } catch (InputError e) {
      pieces.accept(DataItem.of(0, e));
      return;
    }
    reader.read(format, input, pieces);
  }

  /** Some parsers close what they have read, and the stream is the caller's. */
  private static final class Unclosable extends BufferedInputStream {
    Unclosable(InputStream in, LongConsumer progress) {
      super(
          new FilterInputStream(in) {
            /** A file channel over a pipe throws when asked this. */
            @Override
            public int available() {
              return 0;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
              int count = super.read(into, offset, length);
              progress.accept(Math.max(0, count));
              return count;
            }
          });
    }

    @Override
    public void close() {}
  }
}
