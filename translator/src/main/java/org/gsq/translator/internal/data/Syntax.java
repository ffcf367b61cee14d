package org.gsq.translator.internal.data;

import java.util.Arrays;
import java.util.Optional;

/** The data formats, with the file extensions that mark them. */
public enum Syntax {
  JSON("JSON", "json", "jsonld", "geojson"),
  JSON_LINES("JSON Lines", "jsonl", "ndjson"),
  YAML("YAML", "yaml", "yml"),
  XML("XML", "xml"),
  TURTLE("Turtle", "ttl"),
  N_TRIPLES("N-Triples", "nt"),
  RDF_XML("RDF/XML", "rdf", "owl"),
  OEM("OEM", "oem"),
  GSQ("GSQ", "gsq");

  private final String title;
  private final String pattern;

  Syntax(String title, String... extensions) {
    this.title = title;
    this.pattern = "(?is).*\\.(" + String.join("|", extensions) + ")";
  }

  String title() {
    return title;
  }

  public static Optional<Syntax> ofFile(String name) {
    return Arrays.stream(values()).filter(syntax -> name.matches(syntax.pattern)).findFirst();
  }
}
