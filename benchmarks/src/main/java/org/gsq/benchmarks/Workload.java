package org.gsq.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A JSON Schema and a seeded source of documents for it, of which a few are not valid. */
record Workload(
    String title, int documents, String schema, BiFunction<Integer, Random, String> document) {
  private static final int FIELDS = 60;

  static List<Workload> all() {
    return List.of(
        new Workload(
            "50,000 orders of 1 KB",
            50_000,
            """
            {"type": "object", "required": ["id", "kind", "items"], "additionalProperties": false, "properties": {
              "id": {"type": "integer", "minimum": 0},
              "kind": {"type": "string", "pattern": "^kind[1-9][0-9]?$"},
              "user": {"type": "object", "required": ["id"], "properties": {"id": {"type": "integer"}, "locale": {"enum": ["en", "de"]}}},
              "items": {"type": "array", "minItems": 1, "items": {"type": "object", "required": ["sku", "price"], "properties": {
                "sku": {"type": "string", "maxLength": 12}, "name": {"type": "string"}, "count": {"type": "integer", "minimum": 1},
                "price": {"type": "number", "minimum": 0}, "tags": {"type": "array", "items": {"type": "string"}}}}}}}
            """,
            IndexBenchmark::event),
        new Workload(
            "500,000 readings of 40 bytes",
            500_000,
            """
            {"type": "object", "required": ["at", "value"], "properties": {"at": {"type": "integer"},
              "value": {"type": "number", "maximum": 99}, "ok": {"type": "boolean"}}}
            """,
            (id, random) ->
                "{\"at\":" + id + ",\"value\":" + random.nextInt(10_000) / 100.0 + ",\"ok\":true}"),
        new Workload(
            "100,000 contacts, with regexes",
            100_000,
            """
            {"type": "object", "additionalProperties": false, "patternProperties": {"^x-[a-z]+$": {"type": "string"}}, "properties": {
              "id": {"type": "string", "pattern": "^[0-9a-f]{8}-([0-9a-f]{4}-){3}[0-9a-f]{12}$"},
              "mail": {"type": "string", "pattern": "^[^@ ]+@[a-z0-9-]+(\\\\.[a-z]+)+$"},
              "seen": {"type": "string", "pattern": "^\\\\d{4}-\\\\d{2}-\\\\d{2}T\\\\d{2}:\\\\d{2}:\\\\d{2}Z$"},
              "note": {"type": "string", "minLength": 1, "maxLength": 500},
              "groups": {"type": "array", "uniqueItems": true, "items": {"type": "integer"}}}}
            """,
            Workload::contact),
        new Workload(
            "20,000 records of 60 required fields",
            20_000,
            "{\"type\": \"object\", \"required\": ["
                + joined(FIELDS, field -> "\"field" + field + "\"")
                + "], \"properties\": {"
                + joined(
                    FIELDS,
                    field ->
                        "\"field"
                            + field
                            + "\": {\"type\": [\"integer\", \"null\"], \"maximum\": "
                            + (9990 + field)
                            + "}")
                + "}}",
            (id, random) ->
                "{"
                    + joined(FIELDS, field -> "\"field" + field + "\":" + random.nextInt(10_000))
                    + "}"),
        new Workload(
            "20,000 trees, with $ref and oneOf",
            20_000,
            """
            {"oneOf": [
              {"type": "object", "required": ["op", "value"], "properties": {"op": {"const": "number"}, "value": {"type": "integer", "minimum": 1}}},
              {"type": "object", "required": ["op", "name"], "properties": {"op": {"const": "name"}, "name": {"type": "string"}}},
              {"type": "object", "required": ["op", "of"], "properties": {"op": {"enum": ["sum", "product"]},
                "of": {"type": "array", "minItems": 2, "items": {"$ref": "#"}}}}]}
            """,
            (id, random) -> expression(4, random)));
  }

  private static String contact(int id, Random random) {
    return "{\"id\":\""
        + new UUID(random.nextLong(), random.nextLong())
        + "\",\"mail\":\"user"
        + id
        + "@example.org\",\"seen\":\"2026-01-"
        + (10 + random.nextInt(20))
        + "T10:00:00Z\",\"note\":\""
        + "Caf\u00e9 at \\\"the\\\" corner. ".repeat(1 + random.nextInt(8))
        + "\",\"x-source\":\"web\",\"groups\":["
        + joined(4, group -> "" + random.nextInt(500))
        + "]}";
  }

  private static String expression(int depth, Random random) {
    if (depth == 0 || random.nextInt(5) == 0) {
      return random.nextBoolean()
          ? "{\"op\":\"number\",\"value\":" + random.nextInt(1000) + "}"
          : "{\"op\":\"name\",\"name\":\"x\"}";
    }
    return "{\"op\":\"sum\",\"of\":["
        + joined(2 + random.nextInt(2), part -> expression(depth - 1, random))
        + "]}";
  }

  private static String joined(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(","));
  }
}
