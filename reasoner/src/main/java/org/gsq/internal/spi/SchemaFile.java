package org.gsq.internal.spi;

import java.util.Optional;
import org.gsq.internal.base.text.InputError;

/** A file of a {@link SchemaLanguage}. It is read once, however many schemas are taken from it. */
public interface SchemaFile {
  /**
   * Returns the schema at a fragment, or throws an {@link InputError}. The empty fragment is all of
   * the file.
   */
  ImportedSchema schema(String fragment);

  /** Returns the schemas at a fragment, if it holds several and is none itself. */
  default Optional<Bundle> bundle(String fragment) {
    return Optional.empty();
  }

  /** Tells whether the file is probably meant as one or more schemas, rather than as data. */
  default boolean holdsSchemas() {
    return true;
  }
}
