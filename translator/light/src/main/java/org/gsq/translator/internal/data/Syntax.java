package org.gsq.translator.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.spi.PlugIns;

/**
 * The data formats of our own modules, with their extensions. Knowing them here spares a search for
 * plug-ins, and lets an error name a format whose module is missing.
 */
public enum Syntax {
  JSON("json", "jsonld", "geojson"),
  JSON_LINES("jsonl", "ndjson"),
  YAML("yaml", "yml"),
  XML("xml"),
  TURTLE("ttl"),
  N_TRIPLES("nt"),
  RDF_XML("rdf", "owl"),
  OEM("oem"),
  GSQ("gsq"),
  JSONC("jsonc"),
  JSON_STREAM,
  TOML("toml");

  private static final Map<String, Syntax> BY_EXTENSION =
      Arrays.stream(values())
          .flatMap(
              syntax -> syntax.extensions.stream().map(extension -> Map.entry(extension, syntax)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> extensions;

  Syntax(String... extensions) {

    this.extensions = List.of(extensions);
  }

  /** Returns the name of the format that a file's extension marks, among those of plug-ins too. */
  public static Optional<String> formatOf(String file) {
    String extension = Source.extension(file);
    return ofFile(file)
        .map(Syntax::name)
        .or(
            () ->
                PlugIns.DATA_SYNTAXES
                    .find(plugIn -> plugIn.formatOf(extension).isPresent())
                    .flatMap(plugIn -> plugIn.formatOf(extension)));
  }

  public static Optional<Syntax> ofFile(String name) {
    return Optional.ofNullable(BY_EXTENSION.get(Source.extension(name)));
  }
}
