package org.gsq.translator.internal.contract;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.spi.Bundle;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.Obligation;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.Container;
import org.gsq.translator.internal.jsonschema.Reading;
import org.gsq.translator.internal.jsonschema.SchemaDocument;

/** An OpenAPI document of version 2.0, 3.0 or 3.1, with the files that it refers to. */
final class ApiDocument implements Bundle {
  private static final List<String> METHODS =
      List.of("get", "put", "post", "delete", "options", "head", "patch", "trace", "query");

  final SchemaDocument document;
  final JsonValue root;
  final boolean swagger;
  final List<ApiOperation> operations = new ArrayList<>();

  /** By its shape, each path whose operations cannot be read. */
  final Map<String, InputError> unreadable = new TreeMap<>();

  ApiDocument(SchemaDocument document) {
    this.document = document;
    root = JsonValue.only(document.roots());
    swagger = root.get("openapi") == null;
    members(root, "paths").forEach((path, item) -> add("", path, item, false));
    for (String key : List.of("webhooks", "x-webhooks")) {
      members(root, key).forEach((name, item) -> add("", "webhook " + name, item, true));
    }
  }

  /**
   * Returns the members of an object that may be missing or be a reference, without the extensions.
   */
  Map<String, JsonValue> members(JsonValue owner, String key) {
    Map<String, JsonValue> members =
        new TreeMap<>(
            Fields.optional(owner, key).map(value -> resolve(value).members()).orElse(Map.of()));
    if (List.of("paths", "responses").contains(key)) {
      members.keySet().removeIf(name -> name.startsWith("x-"));
    }
    return members;
  }

  JsonValue resolve(JsonValue object) {
    return Fields.asObject(document.resolve(object));
  }

  private void add(String caller, String path, JsonValue written, boolean outgoing) {
    try {
      JsonValue item = resolve(written);
      for (String method : METHODS) {
        Optional<JsonValue> value =
            Fields.optional(written, method).or(() -> Fields.optional(item, method));
        if (value.isPresent()) {
          ApiOperation operation =
              new ApiOperation(
                  this,
                  caller,
                  method.toUpperCase(Locale.ROOT),
                  path,
                  item.equals(written) ? List.of(item) : List.of(item, written),
                  resolve(value.get()),
                  outgoing);
          operations.add(operation);
          if (caller.isEmpty()) {
            members(operation.value(), "callbacks")
                .forEach(
                    (name, callback) ->
                        resolve(callback)
                            .members()
                            .forEach(
                                (expression, inner) -> {
                                  if (!expression.startsWith("x-")) {
                                    add(
                                        operation.name() + " callback ",
                                        expression,
                                        inner,
                                        !outgoing);
                                  }
                                }));
          }
        }
      }
    } catch (InputError e) {
      unreadable.put(ApiOperation.shape(caller) + ApiOperation.shape(path), e);
    }
  }

  NamedSchemas components() {
    return new NamedSchemas(document, SchemaDocument.components(root), Reading.API);
  }

  @Override
  public String title() {
    return Container.OPENAPI.title;
  }

  @Override
  public Map<String, Supplier<ImportedSchema>> schemas() {
    Map<String, Supplier<ImportedSchema>> schemas = new LinkedHashMap<>(components().schemas());
    unreadable.forEach(
        (path, error) ->
            schemas.put(
                path,
                () -> {
                  throw error;
                }));
    for (ApiOperation operation : operations) {
      try {
        List<Payload> payloads = new ArrayList<>(operation.body().content().values());
        operation.parameters().values().forEach(parameter -> payloads.add(parameter.payload()));
        for (ApiOperation.Response response : operation.responses().values()) {
          payloads.addAll(response.content().values());
          response.headers().values().forEach(header -> payloads.add(header.payload()));
        }
        payloads.forEach(
            payload ->
                schemas.put(
                    operation.name() + " " + schemas.size(),
                    () -> payload.schema().apply(SchemaDocument.View.WHOLE)));
      } catch (InputError e) {
        schemas.put(
            operation.name(),
            () -> {
              throw e;
            });
      }
    }
    return schemas;
  }

  @Override
  public ImportedSchema together(Map<String, ImportedSchema> schemas) {
    return document.together(schemas);
  }

  @Override
  public List<Obligation> obligations(Bundle other, Sides sides) {
    ApiDocument theirs = (ApiDocument) other;
    return operations.isEmpty() && unreadable.isEmpty()
        ? components().obligations(theirs.components(), sides)
        : ApiComparison.of(this, theirs, sides);
  }

  @Override
  public boolean isDeclaredOnly() {
    return true;
  }

  @Override
  public Set<Path> parts() {
    for (Supplier<ImportedSchema> schema : schemas().values()) {
      try {
        ImportedSchema unused = schema.get();
      } catch (InputError e) {
        // The comparison reports it.
      }
    }
    return document.referencedFiles();
  }
}
