package org.gsq.translator.internal.contract;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.spi.Bundle;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.SchemaFile;
import org.gsq.internal.spi.SchemaLanguage;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.Container;
import org.gsq.translator.internal.jsonschema.Reading;
import org.gsq.translator.internal.jsonschema.SchemaDocument;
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
              && Container.of(root).filter(kind -> kind != Container.ASYNCAPI).isPresent())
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
    return open(text, file, options).schema(fragment);
  }

  @Override
  public SchemaFile open(Source text, @Nullable Path file, ImportOptions options) {
    return new Opened(new SchemaDocument(text, file, options));
  }

  private record Opened(SchemaDocument document) implements SchemaFile {
    /** A file of CRDs stands for the schema of all their resources. */
    @Override
    public ImportedSchema schema(String fragment) {
      return fragment.isEmpty() && holds(Container.CRD)
          ? new CustomResources(document).whole()
          : document.schema(fragment);
    }

    @Override
    public Optional<Bundle> bundle(String fragment) {
      if (fragment.isEmpty() && holds(Container.CRD)) {
        return Optional.of(new CustomResources(document));
      } else if (fragment.isEmpty() && holds(Container.OPENAPI)) {
        return Optional.of(new ApiDocument(document));
      }
      return Optional.of(document.named(fragment))
          .filter(named -> !named.isEmpty())
          .map(named -> new NamedSchemas(document, named, Reading.PLAIN));
    }

    @Override
    public boolean holdsSchemas() {
      return holds(Container.CRD) || holds(Container.OPENAPI) || document.looksLikeSchemas();
    }

    private boolean holds(Container kind) {
      return document.roots().stream()
          .anyMatch(root -> Container.of(root).equals(Optional.of(kind)));
    }
  }
}
