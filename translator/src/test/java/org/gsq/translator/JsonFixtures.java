package org.gsq.translator;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.gsq.Dialect;
import org.gsq.Graph;
import org.gsq.GsqLoader;
import org.gsq.Schema;

/** Reads schemas and documents from text, and asks an independent validator about them. */
final class JsonFixtures {
  static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private JsonFixtures() {}

  /** Lets tests write JSON with single quotes. */
  static String json(String text) {
    return text.replace('\'', '"');
  }

  static JsonNode tree(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Schema schema(GsqLoader loader, Path folder, Object json) {
    try {
      return loader.jsonSchema(
          Files.writeString(folder.resolve("schema.json"), json.toString()), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Graph document(Object json) {
    List<Graph> graphs = new ArrayList<>();
    DataReader.create()
        .forEach(
            new ByteArrayInputStream(json.toString().getBytes(StandardCharsets.UTF_8)),
            "a.json",
            document -> graphs.add(document.graph()));
    return graphs.get(0);
  }

  /** Returns networknt's validator for a schema. By default it fetches nothing. */
  static Predicate<String> independent(Dialect dialect, JsonNode schema) {
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder().formatAssertionsEnabled(false).build();
    SchemaRegistry registry =
        SchemaRegistry.withDefaultDialect(
            SpecificationVersion.valueOf(dialect.name()),
            builder -> builder.schemaRegistryConfig(config));
    // Inside arrays and objects it takes 1 and 1.0 for different numbers, so whole numbers lose
    // their point.
    var validator =
        registry.getSchema(tree(schema.toString().replaceAll("(\\d)\\.0+(?=[,\\]}])", "$1")));
    return document -> validator.validate(tree(document)).isEmpty();
  }
}
