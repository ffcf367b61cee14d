package org.gsq.translator;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.internal.text.InputError;
import org.gsq.translator.internal.data.Readers;
import org.gsq.translator.internal.data.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * Reads data as graphs. The format comes from the file's extension, or else from its first lines.
 * Nothing is ever fetched: no external entity, DTD or remote context. A reader is immutable.
 */
public final class DataReader {
  private final @Nullable Syntax syntax;
  private final @Nullable String root;

  private final LongConsumer progress;

  private DataReader(@Nullable Syntax syntax, @Nullable String root, LongConsumer progress) {
    this.progress = progress;
    this.syntax = syntax;
    this.root = root;
  }

  Readers readers() {
    return new Readers(syntax, root, progress);
  }

  /** Returns a reader that tells formats by itself. */
  public static DataReader create() {
    return new DataReader(null, null, bytes -> {});
  }

  /** Returns a reader that takes all input to be in this format. */
  public DataReader withFormat(DataFormat format) {
    return new DataReader(Syntax.valueOf(format.name()), root, progress);
  }

  /** Returns a reader that makes the resource with this IRI the root of RDF data. */
  public DataReader withRoot(String iri) {
    return new DataReader(syntax, iri, progress);
  }

  /** Returns a reader that tells the listener the size of each block of bytes that it takes in. */
  public DataReader withProgress(LongConsumer listener) {
    return new DataReader(syntax, root, listener);
  }

  /**
   * Returns the one graph in a file.
   *
   * @throws GsqException if the file cannot be read, is not valid, or does not hold exactly one
   *     graph
   */
  public Graph read(Path file) {
    List<Graph> graphs = new ArrayList<>();
    forEach(file, document -> graphs.add(document.graph()));
    if (graphs.size() != 1) {
      throw Wrappers.EXCEPTION.apply(
          new InputError(
              file.toString(), "expected one graph, but the file holds " + graphs.size()));
    }
    return graphs.get(0);
  }

  /**
   * Gives each document of a file to the action, in order. JSON Lines is read as it is needed. A
   * fault, even a missing file, arrives as a document whose {@link Document#graph} throws.
   */
  public void forEach(Path file, Consumer<Document> action) {
    readers().read(file, piece -> action.accept(new Document(piece)));
  }

  /**
   * Like {@link #forEach(Path, Consumer)} for a stream, which stays open.
   *
   * @param name what errors call the stream; an extension on it tells the format
   */
  public void forEach(InputStream in, String name, Consumer<Document> action) {
    readers().read(name, Path.of("stream"), in, piece -> action.accept(new Document(piece)));
  }
}
