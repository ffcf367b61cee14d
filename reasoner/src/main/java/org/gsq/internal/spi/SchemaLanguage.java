package org.gsq.internal.spi;

import java.nio.file.Path;
import java.util.Optional;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.jspecify.annotations.Nullable;

/** A language of schemas. Its files can stand wherever a GSQ schema can. */
public interface SchemaLanguage {
  /** Returns the name that people know it by. */
  String title();

  /** Returns the domain that questions about its schemas range over. */
  Domain domain();

  /** Tells whether a file of this name may hold a schema. It may hold data instead. */
  boolean claims(String fileName);

  /** Tells whether a text is in this language, when its name does not tell. */
  default boolean recognises(Source text) {
    return false;
  }

  /** Tells whether a claimed file holds a schema rather than data: probably, or beyond doubt. */
  default boolean isSchema(Path file, boolean beyondDoubt) {
    return true;
  }

  /**
   * Reads the schema at a fragment of a text, or throws an {@link InputError}. The empty fragment
   * is all of it. A pipe has no file.
   */
  ImportedSchema read(Source text, @Nullable Path file, String fragment, ImportOptions options);

  /**
   * Tells whether several files can make one schema. The further ones are then in {@link
   * ImportOptions#companions}.
   */
  default boolean joinsFiles() {
    return false;
  }

  /** Learns a schema from graphs of the language's domain. */
  interface Inference {
    void add(DataGraph graph);

    /** Returns the schema as the text of a file with this name, if it can be written as such. */
    Optional<String> text(String fileName);
  }

  /** Returns a new inference, if the language has one of its own. */
  default Optional<Inference> inference() {
    return Optional.empty();
  }

  /**
   * Opens a text. A language whose files hold several schemas can do the work that they share here.
   */
  default SchemaFile open(Source text, @Nullable Path file, ImportOptions options) {
    return fragment -> read(text, file, fragment, options);
  }
}
