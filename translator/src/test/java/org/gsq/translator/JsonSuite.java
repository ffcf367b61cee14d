package org.gsq.translator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Change;
import org.gsq.Changes;
import org.gsq.Comparison;
import org.gsq.Dialect;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The outside suites for JSON Schema and JSONPath. {@code .ci/run} starts it with their folder in
 * {@code gsq.suites}.
 */
class JsonSuite {
  private static final Path OUTSIDE = Path.of(System.getProperty("gsq.suites"), "outside");
  private static final Map<String, Dialect> DIALECTS =
      Map.of(
          "draft4",
          Dialect.DRAFT_4,
          "draft7",
          Dialect.DRAFT_7,
          "draft2020-12",
          Dialect.DRAFT_2020_12);
  private static final Reasoner REASONER = Reasoner.create().withTimeout(Duration.ofSeconds(10));

  @TempDir Path folder;
  private final List<String> faults = new ArrayList<>();

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  private static GsqLoader loader(Dialect dialect) {
    return Gsq.loader()
        .withDialect(dialect)
        .withMapping("http://localhost:1234/", OUTSIDE.resolve("json-validation/remotes"));
  }

  private void expect(boolean condition, String what) {
    if (!condition) {
      faults.add(what);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"draft4", "draft7", "draft2020-12"})
  void validationPassesWhole(String draft) throws IOException {
    int count = 0;
    for (Path file : files(OUTSIDE.resolve("json-validation").resolve(draft))) {
      for (JsonNode group : JsonFixtures.tree(Files.readString(file))) {
        Schema schema =
            JsonFixtures.schema(loader(DIALECTS.get(draft)), folder, group.get("schema"));
        for (JsonNode test : group.get("tests")) {
          Answer answer = REASONER.satisfies(JsonFixtures.document(test.get("data")), schema);
          boolean valid = test.get("valid").asBoolean();
          expect(
              answer.verdict() == (valid ? Verdict.HOLDS : Verdict.FAILS)
                  && answer.violation().isEmpty() == valid
                  && Document.ofJson(JsonFixtures.JSON.writeValueAsBytes(test.get("data")))
                          .satisfies(schema, REASONER)
                          .verdict()
                      == answer.verdict(),
              file.getFileName() + " " + group.get("description") + " " + test.get("description"));
          count++;
        }
      }
    }
    System.out.println(
        "validation, " + draft + ": " + count + " tests, " + faults.size() + " wrong");
    assertEquals(List.of(), faults);
  }

  @ParameterizedTest
  @ValueSource(strings = {"draft7", "draft2020-12"})
  void containmentIsNeverWrongAndMostlyDecided(String draft) throws IOException {
    Map<String, Integer> tally = new TreeMap<>();
    for (Path file : files(OUTSIDE.resolve("json-containment").resolve(draft))) {
      for (JsonNode group : JsonFixtures.tree(Files.readString(file))) {
        for (Map.Entry<String, JsonNode> test : group.get("tests").properties()) {
          boolean forward = test.getKey().startsWith("s1");
          String name = OUTSIDE.relativize(file) + " " + group.get("id") + " " + test.getKey();
          String outcome =
              containment(
                  DIALECTS.get(draft),
                  group.get(forward ? "schema1" : "schema2"),
                  group.get(forward ? "schema2" : "schema1"),
                  test.getValue().asBoolean());
          tally.merge(outcome.replaceFirst("(?s):.*", ""), 1, Integer::sum);
          if (!outcome.equals("right")) {
            System.out.println(name + ": " + outcome.lines().findFirst().orElseThrow());
          }
          expect(!outcome.startsWith("wrong"), name);
        }
      }
    }
    System.out.println("containment, " + draft + ": " + tally);
    assertEquals(List.of(), faults);
    assertTrue(tally.get("right") >= 0.97 * tally.values().stream().mapToInt(n -> n).sum());
  }

  private String containment(Dialect dialect, JsonNode narrow, JsonNode wide, boolean expected) {
    Answer answer;
    try {
      answer =
          REASONER.contained(
              JsonFixtures.schema(loader(dialect), folder, narrow),
              JsonFixtures.schema(loader(dialect), folder, wide));
    } catch (GsqException e) {
      return "refused: " + e.problem();
    }
    if (answer.verdict() == Verdict.UNKNOWN) {
      return "unknown: " + answer.reason().orElseThrow();
    } else if (answer.verdict() == Verdict.HOLDS) {
      // Containment of a single value is just validation, which the other validator can confirm.
      boolean confirmed =
          !expected
              && narrow.has("const")
              && JsonFixtures.independent(dialect, wide).test(narrow.get("const").toString());
      return expected
          ? "right"
          : confirmed
              ? "suite is mistaken: both validators accept the one value"
              : "wrong: contained";
    }
    String witness = answer.document().orElseThrow();
    if (!JsonFixtures.independent(dialect, narrow).test(witness)
        || JsonFixtures.independent(dialect, wide).test(witness)) {
      return "wrong: the independent validator rejects the witness " + witness;
    }
    return expected ? "suite is mistaken: both validators confirm " + witness : "right";
  }

  /**
   * Returns the schema with its keys, and the lists whose order means nothing, the other way round.
   */
  private static JsonNode reordered(JsonNode value, String key) {
    List<Map.Entry<String, JsonNode>> members = new ArrayList<>(value.properties());
    Collections.reverse(members);
    if (value.isObject()) {
      ObjectNode copy = JsonFixtures.JSON.createObjectNode();
      members.forEach(
          member -> copy.set(member.getKey(), reordered(member.getValue(), member.getKey())));
      return copy;
    }
    ArrayNode copy = JsonFixtures.JSON.createArrayNode();
    value.forEach(
        element ->
            copy.insert(
                key.matches("enum|required|type|(all|any|one)Of") ? 0 : copy.size(),
                reordered(element, "")));
    return value.isArray() ? copy : value;
  }

  @Test
  void eachSnowplowSchemaIsSatisfiableAndEqualsItsReorderedCopy() throws IOException {
    for (Path file : files(OUTSIDE.resolve("snowplow"))) {
      ObjectNode tree = (ObjectNode) JsonFixtures.tree(Files.readString(file));
      Schema schema = loader(Dialect.DRAFT_4).jsonSchema(file, "");
      Schema copy = JsonFixtures.schema(loader(Dialect.DRAFT_4), folder, reordered(tree, ""));
      // The independent validator does not know Snowplow's own meta-schema.
      tree.findParents("$schema").forEach(parent -> ((ObjectNode) parent).remove("$schema"));
      tree.remove("id");
      expect(
          REASONER
              .satisfiable(schema)
              .document()
              .filter(JsonFixtures.independent(Dialect.DRAFT_4, tree))
              .isPresent(),
          file + " satisfiable");
      expect(REASONER.equivalent(schema, copy).verdict() == Verdict.HOLDS, file + " equivalent");
    }
    assertEquals(List.of(), faults);
  }

  @Test
  void eachPairOfVersionsIsComparedCompletelyWithConfirmedExamples() throws IOException {
    int count = 0;
    for (Path old :
        files(OUTSIDE.resolve("schema-versions")).stream()
            .filter(file -> file.endsWith("old.json"))
            .toList()) {
      Path current = old.resolveSibling("new.json");
      Changes changes =
          Comparison.of(Reasoner.create())
              .compare(Gsq.loader().contract(old, ""), Gsq.loader().contract(current, ""));
      expect(changes.isComplete(), old + " is incomplete");
      if (!changes.breaks().isEmpty()) {
        Predicate<String> before = independent(old);
        Predicate<String> after = independent(current);
        for (Change change : changes.breaks()) {
          expect(
              change.example().filter(before).filter(after.negate()).isPresent(),
              old + " " + change);
          count++;
        }
      }
    }
    System.out.println("versions: " + count + " breaks");
    assertEquals(List.of(), faults);
    assertTrue(count > 0);
  }

  private static Predicate<String> independent(Path file) throws IOException {
    ObjectNode tree = (ObjectNode) JsonFixtures.tree(Files.readString(file));
    String meta = tree.path("$schema").asText();
    tree.remove(List.of("$schema", "id", "$id"));
    return JsonFixtures.independent(
        meta.contains("04") || meta.contains("iglu")
            ? Dialect.DRAFT_4
            : meta.contains("draft-0") ? Dialect.DRAFT_7 : Dialect.DRAFT_2020_12,
        tree);
  }

  @Test
  void eachJsonPathIsAnsweredRightlyOrRefusedByName() throws IOException {
    Map<String, Integer> tally = new TreeMap<>();
    for (JsonNode test :
        JsonFixtures.tree(Files.readString(OUTSIDE.resolve("jsonpath/cts.json"))).get("tests")) {
      String outcome = "answered";
      try {
        Query query = Query.jsonPath(test.get("selector").asText());
        expect(
            !test.has("invalid_selector")
                && query.matches(JsonFixtures.document(test.get("document")))
                    != (test.has("result") ? test.get("result") : test.get("results").get(0))
                        .isEmpty(),
            test.get("name").asText());
      } catch (GsqException e) {
        outcome = test.has("invalid_selector") ? "rejected as invalid" : e.problem();
        expect(
            e.problem()
                .startsWith(
                    test.has("invalid_selector")
                        ? "invalid JSONPath"
                        : "the logic cannot express "),
            test.get("name").asText());
      }
      tally.merge(outcome, 1, Integer::sum);
    }
    System.out.println("JSONPath: " + tally);
    assertEquals(List.of(), faults);
  }
}
