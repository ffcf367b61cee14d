package org.gsq.translator;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.translator.internal.index.Indexer;

/**
 * Classifies the graphs of a collection under schemas, for {@link IndexSearch}. A builder belongs
 * to one thread.
 */
public final class IndexBuilder {
  private final Indexer indexer;

  /**
   * Starts an index that will be stored in the given file. Any queries can serve as its schemas.
   *
   * @throws GsqException if a JSON Schema among them can no longer be read
   */
  public IndexBuilder(Path index, List<? extends Query> schemas, DataReader reader) {
    indexer =
        PublicApi.guard(
            "cannot make the index",
            () ->
                new Indexer(
                    index,
                    schemas.stream().map(schema -> Handles.open(schema).node()).toList(),
                    reader.readers()));
  }

  /** Classifies the documents of a file, and gives each to the action, faulty ones too. */
  public IndexBuilder add(Path file, Consumer<Document> action) {
    indexer.add(file, piece -> action.accept(new Document(piece)));
    return this;
  }

  /** Returns the number of groups: sets of graphs that conform to the same schemas. */
  public int groupCount() {
    return indexer.groupCount();
  }

  /**
   * Stores the index. Its file is replaced whole, or not at all.
   *
   * @throws GsqException if the file cannot be written
   */
  public void write() {
    PublicApi.guard(
        "cannot make the index",
        () -> {
          indexer.write();
          return indexer;
        });
  }
}
