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
import java.util.function.UnaryOperator;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.model.Definition;
import org.gsq.internal.syntax.Importer;
import org.gsq.internal.syntax.Loader;
import org.gsq.internal.text.InputError;
import org.gsq.internal.text.Source;
import org.gsq.internal.text.TextReader;
import org.gsq.internal.util.DeepStack;
import org.jspecify.annotations.Nullable;

/** Reads data of any format. Faults arrive as pieces, so one bad document hides no other. */
public final class Readers {
  private final @Nullable Syntax syntax;
  private final @Nullable String root;
  private final LongConsumer progress;

  /** Without a syntax, each file tells its own. Without a root, RDF gets a fresh one. */
  public Readers(@Nullable Syntax syntax, @Nullable String root, LongConsumer progress) {
    this.progress = progress;
    this.syntax = syntax;
    this.root = root;
  }

  /** Returns the settings as text, which is the same for readers that read alike. */
  public String settings() {
    return (syntax == null ? "" : syntax.name()) + (root == null ? "" : " " + root);
  }

  /** Returns the syntax that the file is read in, unless its contents have to tell. */
  public Optional<Syntax> syntaxOf(String file) {
    return syntax != null ? Optional.of(syntax) : Syntax.ofFile(file);
  }

  public void read(Path file, Consumer<Piece> pieces) {
    read(file, UnaryOperator.identity(), pieces);
  }

  /** Reads at least the pieces that start on the wanted lines. */
  public void readSome(Path file, BitSet lines, Consumer<Piece> pieces) {
    read(
        file,
        in ->
            syntaxOf(file.toString()).equals(Optional.of(Syntax.JSON_LINES))
                ? new LineFilter(in, lines)
                : in,
        pieces);
  }

  private void read(Path file, UnaryOperator<InputStream> filter, Consumer<Piece> pieces) {
    try (InputStream in = filter.apply(Files.newInputStream(file))) {
      read(file.toString(), file, in, piece -> pieces.accept(withSourceLine(piece, file)));
    } catch (IOException e) {
      pieces.accept(Piece.of(0, InputError.of(file.toString(), e)));
    }
  }

  /** Reads a stream, which stays open. Relative names in it start from {@code location}. */
  public void read(String name, Path location, InputStream stream, Consumer<Piece> pieces) {
    BufferedInputStream in = new Unclosable(stream, progress);
    List<Piece> whole = List.of();
    try {
      Optional<Syntax> marked = syntaxOf(name);
      Syntax actual = marked.isPresent() ? marked.get() : Sniffer.detect(in).orElse(null);
      if (actual == null) {
        whole =
            List.of(
                Piece.of(
                    0,
                    new InputError(
                        name,
                        "cannot tell the format of the data, or there is none; name the format, as with --from json")));
      } else if (actual == Syntax.JSON_LINES) {
        JsonReader.readLines(name, TextReader.open(name, in), pieces);
      } else {
        whole = readWhole(name, location, in, actual);
      }
    } catch (IOException e) {
      whole = List.of(Piece.of(0, InputError.of(name, e)));
    }
    whole.forEach(pieces);
  }

  private List<Piece> readWhole(String name, Path location, BufferedInputStream in, Syntax actual)
      throws IOException {
    try {
      return switch (actual) {
        case YAML -> YamlReader.read(Source.read(name, in), null);
        case GSQ -> graphsOf(Source.read(name, in), location);
        case OEM -> one(OemReader.read(Source.read(name, in)));
        case XML -> one(XmlReader.read(name, OfflineXml.decode(name, in)));
        case JSON, JSON_LINES -> one(JsonReader.read(name, TextReader.open(name, in), null));
        case TURTLE, N_TRIPLES, RDF_XML ->
            one(RdfReader.read(name, in, actual, location.toUri().toString(), root));
      };
    } catch (InputError e) {
      return List.of(Piece.of(0, e));
    } catch (OutOfMemoryError e) {
      return List.of(Piece.of(0, InputError.tooLarge(name, 0)));
    }
  }

  private static List<Piece> one(DataGraph graph) {
    return List.of(Piece.of(0, graph));
  }

  private static List<Piece> graphsOf(Source source, Path location) {
    List<Definition.OfGraph> graphs =
        DeepStack.call(() -> new Loader(Importer.Options.DEFAULT).parse(source, location))
            .own()
            .stream()
            .filter(Definition.OfGraph.class::isInstance)
            .map(Definition.OfGraph.class::cast)
            .toList();
    return graphs.stream()
        .map(graph -> Piece.of(graphs.size() > 1 ? graph.position().line() : 0, graph.graph()))
        .toList();
  }

  /** Readers that stream do not keep the text, so the line for an error's caret is read again. */
  private static Piece withSourceLine(Piece piece, Path file) {
    InputError error = piece.isDeferred() ? null : piece.error();
    if (error == null
        || error.column() <= 0
        || !error.sourceLine().isEmpty()
        || !error.file().equals(file.toString())
        || error.problem().startsWith("byte ")
        || !Files.isRegularFile(file)) {
      return piece;
    }
    try (InputStream in = Files.newInputStream(file)) {
      Lines lines = new Lines(error.file(), TextReader.open(error.file(), in));
      String line = "";
      while (line != null && lines.number() < error.line()) {
        line = lines.next();
      }
      return line == null
          ? piece
          : Piece.of(
              piece.line(),
              new InputError(error.file(), error.line(), error.column(), error.problem(), line));
    } catch (IOException e) {
      return piece;
    }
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
