package org.gsq.translator;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.spi.DataInput;
import org.gsq.translator.internal.data.Readers;
import org.gsq.translator.internal.data.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * Reads data as graphs. The format comes from the file's extension, or else from its first lines.
 * Input in gzip is unpacked. Nothing is ever fetched: no external entity, DTD or remote context. A
 * reader is immutable.
 */
public final class DataReader {
  private final @Nullable Syntax syntax;
  private final DataInput.Options options;
  private final LongConsumer progress;
  private final Consumer<DataWarning> warnings;

  private DataReader(
      @Nullable Syntax syntax,
      DataInput.Options options,
      LongConsumer progress,
      Consumer<DataWarning> warnings) {
    this.syntax = syntax;
    this.options = options;
    this.progress = progress;
    this.warnings = warnings;
  }

  Readers readers() {
    return new Readers(
        syntax,
        options,
        progress,
        caveat ->
            warnings.accept(
                new DataWarning(
                    DataWarning.Kind.valueOf(caveat.cause().name()),
                    caveat.file(),
                    caveat.line(),
                    caveat.message())));
  }

  /** Returns a reader that tells formats by itself. */
  public static DataReader create() {
    PublicApi.requireVersion(Readers.class);
    return new DataReader(null, DataInput.Options.DEFAULT, bytes -> {}, warning -> {});
  }

  private DataReader with(@Nullable String root, boolean typed, boolean namespaces) {
    return new DataReader(
        syntax, new DataInput.Options(root, typed, namespaces), progress, warnings);
  }

  /** Returns a reader that takes all input to be in this format. */
  public DataReader withFormat(DataFormat format) {
    return new DataReader(Syntax.valueOf(format.name()), options, progress, warnings);
  }

  /** Returns a reader that makes the resource with this IRI the root of RDF data. */
  public DataReader withRoot(String iri) {
    return with(iri, options.typed(), options.namespaces());
  }

  /** Returns a reader that takes XML text and attributes that spell a number or boolean as one. */
  public DataReader withTypedXml(boolean typed) {
    return with(options.root(), typed, options.namespaces());
  }

  /** Returns a reader that writes an XML name in a namespace as <code>{URI}name</code>. */
  public DataReader withXmlNamespaces(boolean namespaces) {
    return with(options.root(), options.typed(), namespaces);
  }

  /** Returns a reader that tells the listener the size of each block of bytes that it takes in. */
  public DataReader withProgress(LongConsumer listener) {
    return new DataReader(syntax, options, listener, warnings);
  }

  /** Returns a reader that gives the listener its warnings, on the thread that reads. */
  public DataReader withWarnings(Consumer<DataWarning> listener) {
    return new DataReader(syntax, options, progress, listener);
  }

  /**
   * Tells whether the file's extension marks a format that can be read, that of a plug-in included.
   */
  public static boolean knowsExtension(Path file) {
    return Syntax.formatOf(file.toString()).isPresent();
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
      throw PublicApi.make()
          .error(
              new InputError(
                  file.toString(), "expected one graph, but the file holds " + graphs.size()));
    }
    return graphs.get(0);
  }

  /**
   * Gives each document of a file to the action, in order. JSON Lines, JSON streams and YAML are
   * read as they are needed. A fault, even a missing file, arrives as a document whose {@link
   * Document#graph} throws.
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
