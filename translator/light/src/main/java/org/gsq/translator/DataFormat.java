package org.gsq.translator;

import java.nio.file.Path;
import java.util.Optional;
import org.gsq.translator.internal.data.ForeignFormats;
import org.gsq.translator.internal.data.Syntax;

/** The formats that data can be read from. */
public enum DataFormat {
  /** JSON: {@code .json}, {@code .jsonld} or {@code .geojson}. */
  JSON,
  /** One JSON value on each line: {@code .jsonl} or {@code .ndjson}. */
  JSON_LINES,
  /** YAML 1.2, with one or more documents: {@code .yaml} or {@code .yml}. */
  YAML,
  /** XML: {@code .xml}. */
  XML,
  /** RDF in Turtle: {@code .ttl}. */
  TURTLE,
  /** RDF in N-Triples: {@code .nt}. */
  N_TRIPLES,
  /** RDF in XML: {@code .rdf} or {@code .owl}. */
  RDF_XML,
  /** The Object Exchange Model: {@code .oem}. */
  OEM,
  /** The graphs of a GSQ file: {@code .gsq}. */
  GSQ,
  /** JSON with comments and trailing commas: {@code .jsonc}. */
  JSONC,
  /** JSON values that follow one another in any layout, as jq prints them. It has no extension. */
  JSON_STREAM,
  /** TOML: {@code .toml}. */
  TOML;

  /**
   * Returns the format that the file's extension marks, if any. A last {@code .gz} is left aside.
   */
  public static Optional<DataFormat> of(Path file) {
    return Syntax.ofFile(file.toString()).map(syntax -> valueOf(syntax.name()));
  }

  /** Tells whether the file's extension marks a format that cannot be read, such as CSV. */
  public static boolean isUnsupported(Path file) {
    return ForeignFormats.ofFile(file.toString()).isPresent();
  }
}
