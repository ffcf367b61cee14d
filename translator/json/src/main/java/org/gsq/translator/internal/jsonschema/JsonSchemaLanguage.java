package org.gsq.translator.internal.jsonschema;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.SchemaLanguage;
import org.gsq.translator.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/** JSON Schema, in JSON, YAML or TOML. */
public final class JsonSchemaLanguage implements SchemaLanguage {
  /** How the first line of JSON or YAML starts, and that of a GSQ file does not. */
  private static final Pattern START =
      Pattern.compile("[{\\[\"'%]|---|/[/*]|(true|false)\\b|[^\\s:\"]+\\s*:(\\s|$)");

  private static final List<String> TELLING =
      List.of("$ref", "$defs", "definitions", "properties", "allOf", "anyOf", "oneOf");

  @Override
  public String title() {
    return "JSON Schema";
  }

  @Override
  public Domain domain() {
    return JsonDomain.INSTANCE;
  }

  @Override
  public boolean claims(String fileName) {
    return JsonValue.SYNTAXES.contains(Source.extension(fileName));
  }

  @Override
  public boolean recognises(Source text) {
    return text.text()
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .findFirst()
        .filter(line -> START.matcher(line).lookingAt())
        .isPresent();
  }

  /** A file that cannot be read as one value may be a broken schema, or data. */
  @Override
  public boolean isSchema(Path file, boolean beyondDoubt) {
    if (String.valueOf(file.getFileName()).contains("schema")) {
      return true;
    }
    try {
      JsonValue root = JsonValue.parse(Source.read(file));
      return root.get("$schema") != null
          || (!beyondDoubt
              && (TELLING.stream().anyMatch(keyword -> root.get(keyword) != null)
                  || root.text("type").filter(type -> type.matches("object|array")).isPresent()));
    } catch (InputError | OutOfMemoryError e) {
      return !beyondDoubt;
    }
  }

  @Override
  public ImportedSchema read(
      Source text, @Nullable Path file, String fragment, ImportOptions options) {
    return SchemaReader.read(text, file, fragment, options);
  }
}
