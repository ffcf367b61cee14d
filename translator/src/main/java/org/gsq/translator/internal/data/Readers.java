package org.gsq.translator.internal.data;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.Gunzip;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.base.text.TextReader;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.language.syntax.Importer;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.tree.Definition;
import org.jspecify.annotations.Nullable;

/** Reads data of any format. Faults arrive as pieces, so one bad document hides no other. */
public final class Readers {
  private final ReadSettings settings;
  private final LongConsumer progress;
  private final Consumer<Caveat> caveats;

  /** Without a syntax, each file tells its own. Without a root, RDF gets a fresh one. */
  public Readers(@Nullable Syntax syntax, @Nullable String root, LongConsumer progress) {
    this(progress, caveat -> {}, new ReadSettings(syntax, root, false, false));
  }

  public Readers(LongConsumer progress, Consumer<Caveat> caveats, ReadSettings settings) {
    this.settings = settings;
    this.progress = progress;
    this.caveats = caveats;
  }

  /** Returns the settings as text, which is the same for readers that read alike. */
  public String settings() {
    return settings.text();
  }

  /** Returns the syntax that the file is read in, unless its contents have to tell. */
  public Optional<Syntax> syntaxOf(String file) {
    return settings.syntax() != null ? Optional.of(settings.syntax()) : Syntax.ofFile(file);
  }

  public void read(Path file, Consumer<DataItem> pieces) {
    read(file, null, pieces);
  }

  /** Reads at least the pieces that start on the wanted lines. */
  public void readSome(Path file, BitSet lines, Consumer<DataItem> pieces) {
    read(file, lines, pieces);
  }

  /** Gives the caveats that take no reading, for a file that is answered for without it. */
  public void passOver(Path file) {
    if (syntaxOf(file.toString()).orElse(null) == Syntax.XML) {
      noteXml(file.toString());
    }
  }

  private void read(Path file, @Nullable BitSet wanted, Consumer<DataItem> pieces) {
    try (InputStream in = Files.newInputStream(file);
        Excerpts excerpts = new Excerpts(file)) {
      read(file.toString(), file, in, wanted, piece -> pieces.accept(excerpts.added(piece)));
    } catch (IOException e) {
      pieces.accept(DataItem.of(0, InputError.of(file.toString(), e)));
    }
  }

  /** Reads a stream, which stays open. Relative names in it start from {@code location}. */
  public void read(String name, Path location, InputStream stream, Consumer<DataItem> pieces) {
    read(name, location, stream, null, pieces);
  }

  private void read(
      String name,
      Path location,
      InputStream stream,
      @Nullable BitSet wanted,
      Consumer<DataItem> pieces) {
    BufferedInputStream raw = new Unclosable(stream, progress);
    try (InputStream unpacked = Gunzip.ifPacked(raw)) {
      BufferedInputStream in = unpacked == raw ? raw : new Unclosable(unpacked, bytes -> {});
      Syntax marked = syntaxOf(name).orElse(null);
      if (marked == null) {
        readUnmarked(name, location, in, pieces);
      } else if (marked == Syntax.JSON_LINES) {
        InputStream some = wanted == null ? in : new LineFilter(in, wanted);
        JsonReader.readLines(name, TextReader.open(name, some), pieces);
      } else {
        readAs(marked, name, location, in, pieces);
      }
    } catch (IOException e) {
      pieces.accept(DataItem.of(0, InputError.of(name, e)));
    }
  }

  private void readUnmarked(
      String name, Path location, BufferedInputStream in, Consumer<DataItem> pieces)
      throws IOException {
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
      syntax = Sniffer.detect(name, in);
    } catch (InputError e) {
      noted.accept(DataItem.of(0, e));
      return;
    }
    readAs(syntax, name, location, in, noted);
  }

  /** JSON Lines comes here only as a guess from the first line, which later ones may belie. */
  private void readAs(
      Syntax syntax, String name, Path location, BufferedInputStream in, Consumer<DataItem> pieces)
      throws IOException {
    switch (syntax) {
      case JSON_LINES -> JsonStream.readLinesFirst(name, TextReader.open(name, in), pieces);
      case JSON_STREAM -> JsonStream.read(name, TextReader.open(name, in), pieces);
      case YAML -> YamlReader.read(name, TextReader.open(name, in), null, pieces);
      default -> readWhole(syntax, name, location, in).forEach(pieces);
    }
  }

  private List<DataItem> readWhole(
      Syntax syntax, String name, Path location, BufferedInputStream in) throws IOException {
    try {
      return switch (syntax) {
        case GSQ -> graphsOf(Source.read(name, in), location);
        case OEM -> one(OemReader.read(Source.read(name, in)));
        case TOML -> one(TomlReader.read(Source.read(name, in), null));
        case XML -> one(xml(name, location, OfflineXml.decode(name, in)));
        case JSON -> one(JsonReader.read(name, TextReader.open(name, in), null));
        case JSONC -> one(JsonReader.readCommented(Source.read(name, in), null));
        case TURTLE, N_TRIPLES, RDF_XML ->
            one(RdfReader.read(name, in, syntax, location.toUri().toString(), settings.root()));
        case JSON_LINES, JSON_STREAM, YAML -> throw new IllegalStateException(syntax + " streams");
      };
    } catch (InputError e) {
      return List.of(DataItem.of(0, e));
    } catch (OutOfMemoryError e) {
      return List.of(DataItem.of(0, InputError.tooLarge(name, 0)));
    }
  }

  private DataGraph xml(String name, Path location, String text) {
    if (syntaxOf(name).isEmpty() && XmlProlog.isRdf(text)) {
      return RdfReader.readXml(name, text, location.toUri().toString(), settings.root());
    }
    DataGraph graph = XmlReader.read(name, text, settings, caveats);
    noteXml(name);
    return graph;
  }

  private void noteXml(String name) {
    if (!settings.typed()) {
      caveats.accept(
          new Caveat(Caveat.Cause.UNTYPED_XML, name, 0, "all text in XML is read as strings"));
    }
  }

  private static List<DataItem> one(DataGraph graph) {
    return List.of(DataItem.of(0, graph));
  }

  private static List<DataItem> graphsOf(Source source, Path location) {
    List<Definition.OfGraph> graphs =
        DeepStack.call(() -> new Loader(Importer.Options.DEFAULT).parse(source, location))
            .own()
            .stream()
            .filter(Definition.OfGraph.class::isInstance)
            .map(Definition.OfGraph.class::cast)
            .toList();
    return graphs.stream()
        .map(graph -> DataItem.of(graphs.size() > 1 ? graph.position().line() : 0, graph.graph()))
        .toList();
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
