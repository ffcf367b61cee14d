package org.gsq.translator.internal.contract;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.gsq.internal.spi.Bundle;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.Obligation;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.Reading;
import org.gsq.translator.internal.jsonschema.SchemaDocument;

/** A map of schemas, or a file of definitions. Two versions are compared by name. */
record NamedSchemas(SchemaDocument document, Map<String, JsonValue> values, Reading reading)
    implements Bundle {
  @Override
  public String title() {
    return "a set of named schemas";
  }

  @Override
  public Map<String, Supplier<ImportedSchema>> schemas() {
    Map<String, Supplier<ImportedSchema>> schemas = new TreeMap<>();
    values.forEach(
        (name, value) ->
            schemas.put(name, () -> document.schema(value, reading, SchemaDocument.View.WHOLE)));
    return schemas;
  }

  @Override
  public ImportedSchema together(Map<String, ImportedSchema> schemas) {
    return document.together(schemas);
  }

  @Override
  public List<Obligation> obligations(Bundle other, Sides sides) {
    Map<String, Supplier<ImportedSchema>> theirs = other.schemas();
    List<Obligation> found = new ArrayList<>();
    schemas()
        .forEach(
            (name, schema) ->
                found.add(
                    theirs.containsKey(name)
                        ? new Obligation.Inclusion(name, "", name, schema, theirs.get(name), false)
                        : new Obligation.Difference(
                            name,
                            requireNonNull(values.get(name)).position(),
                            "the " + sides.to() + " version has no schema of this name",
                            "",
                            name)));
    return found;
  }
}
