package org.gsq;

import java.nio.file.Path;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.spi.ImportOptions;

/**
 * Reads the GSQ language, and JSON Schemas.
 *
 * <pre>{@code
 * Definitions papers = Gsq.load(Path.of("papers.gsq"));
 * Answer answer = Reasoner.create().contained(papers.query("Paper"), papers.query("SectionsEnd"));
 * }</pre>
 */
public final class Gsq {
  static {
    PublicApi.install(new HiddenConstructors());
  }

  private Gsq() {}

  /** Returns a loader with the default settings: JSON Schema 2020-12, and no mapped URIs. */
  public static GsqLoader loader() {
    return new GsqLoader(ImportOptions.DEFAULT);
  }

  /**
   * Reads a GSQ file and what it imports.
   *
   * @throws GsqException if a file cannot be read or is not valid
   */
  public static Definitions load(Path file) {
    return loader().load(file);
  }

  /**
   * Reads the text of a GSQ file. Imports are relative to the working directory.
   *
   * @throws GsqException if the text is not valid
   */
  public static Definitions parse(String text) {
    return loader().parse(text);
  }

  /**
   * Reads the text of a JSON Schema, in JSON or YAML. This needs {@code gsq-light} on the class
   * path.
   *
   * @throws GsqException if the text is not a valid schema
   */
  public static Schema parseJsonSchema(String text) {
    return loader().parseJsonSchema(text);
  }

  /**
   * Reads a JSON Schema, in JSON or YAML. This needs {@code gsq-light} on the class path.
   *
   * @throws GsqException if a file cannot be read or is not a valid schema
   */
  public static Schema jsonSchema(Path file) {
    return loader().jsonSchema(file, "");
  }
}
