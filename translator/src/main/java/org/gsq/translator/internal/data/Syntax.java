package org.gsq.translator.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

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
  GSQ("GSQ", "gsq"),
  JSONC("JSON with comments", "jsonc"),
  JSON_STREAM("JSON stream"),
  TOML("TOML", "toml");

  private static final Map<String, Syntax> BY_EXTENSION =
      Arrays.stream(values())
          .flatMap(
              syntax -> syntax.extensions.stream().map(extension -> Map.entry(extension, syntax)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> extensions;

  Syntax(String title, String... extensions) {
    this.title = title;
    this.extensions = List.of(extensions);
  }

  String title() {
    return title;
  }

  public static Optional<Syntax> ofFile(String name) {
    return Optional.ofNullable(BY_EXTENSION.get(extension(name)));
  }

  /** Returns a name's extension in lower case, leaving aside that of gzip; or an empty string. */
  static String extension(String name) {
    int end = name.length() - (name.regionMatches(true, name.length() - 3, ".gz", 0, 3) ? 3 : 0);
    int dot = name.lastIndexOf('.', end - 1);
    return dot < 0 ? "" : name.substring(dot + 1, end).toLowerCase(Locale.ROOT);
  }
}
