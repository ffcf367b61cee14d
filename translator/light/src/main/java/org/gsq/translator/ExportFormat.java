package org.gsq.translator;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The formats that an {@link Export} can be written in. */
public enum ExportFormat {
  /** OWL in RDF/XML: {@code .owl} or {@code .rdf}. */
  RDF_XML("owl|rdf"),
  /** OWL in Turtle: {@code .ttl}. */
  TURTLE("ttl"),
  /** OWL in functional syntax: {@code .ofn}. */
  FUNCTIONAL("ofn"),
  /** OWL in Manchester syntax: {@code .omn}. */
  MANCHESTER("omn"),
  /** OWL/XML: {@code .owx}. */
  OWL_XML("owx"),
  /** A drawing for Graphviz: {@code .dot} or {@code .gv}. */
  DOT("dot|gv"),
  /** A drawing for a browser: {@code .svg}. */
  SVG("svg"),
  /** GSQ that needs no other file: {@code .gsq}. */
  GSQ("gsq"),
  /**
   * The graphs alone, which must be JSON documents, one to a line: {@code .json} or {@code .jsonl}.
   * An export without graphs is written as {@link #JSON_SCHEMA}.
   */
  JSON("jsonl?"),
  /**
   * One schema or query, as the JSON Schema that accepts the same documents. It has no extension.
   */
  JSON_SCHEMA("(?!)");

  private final String extensions;

  ExportFormat(String extensions) {
    this.extensions = extensions;
  }

  /** Returns the format that the file's extension marks, if any. */
  public static Optional<ExportFormat> of(Path file) {
    return Arrays.stream(values())
        .filter(format -> file.toString().matches("(?is).*\\.(" + format.extensions + ")"))
        .findFirst();
  }
}
