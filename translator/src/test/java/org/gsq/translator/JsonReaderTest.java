package org.gsq.translator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.json.Documents;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Naive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the JSON reader to Jackson, and the evaluation of its trees to the naive evaluator. */
class JsonReaderTest {
  private static final ObjectMapper STRICT =
      JsonFixtures.JSON
          .copy()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  private static final String[] PIECES = {
    "{",
    "}",
    "[",
    "]",
    ",",
    ":",
    "\"",
    "\\",
    "-",
    ".",
    "0",
    "1",
    "e",
    "E+",
    " ",
    "\t",
    "\n",
    "true",
    "nul",
    "\\u00e9",
    "\\n",
    "é",
    "😀",
    "\u0001",
    "00",
    "123456789012345678"
  };

  private static Optional<JsonNode> byJackson(String text) {
    try {
      return Optional.of(STRICT.readTree(text)).filter(node -> !node.isMissingNode());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Optional<JsonNode> byUs(String name, String text) {
    List<JsonNode> found = new ArrayList<>();
    DataReader.create()
        .forEach(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
            name,
            document -> {
              try {
                DataGraph graph = Handles.open(document.graph());
                found.add(
                    JsonFixtures.tree(Documents.text(graph, graph.root(), Integer.MAX_VALUE)));
              } catch (GsqException e) {
                assertFalse(e.problem().isEmpty());
              }
            });
    return found.stream().findFirst();
  }

  private static void agree(String name, String text) {
    Optional<JsonNode> theirs = byJackson(text);
    Optional<JsonNode> ours = byUs(name, text);
    assertEquals(theirs.isPresent(), ours.isPresent(), text);
    Comparator<JsonNode> byValue =
        (a, b) ->
            a.isNumber() && b.isNumber()
                ? a.decimalValue().compareTo(b.decimalValue())
                : a.equals(b) ? 0 : 1;
    theirs.ifPresent(tree -> assertTrue(tree.equals(byValue, ours.orElseThrow()), text));
  }

  @Test
  void acceptsWhatJacksonDoesAndReadsItAlike() {
    Fixtures.forSeeds(
        6000,
        random -> {
          List<String> text =
              JsonFixtures.json(RandomJson.value(random, 3))
                  .chars()
                  .mapToObj(Character::toString)
                  .collect(Collectors.toCollection(ArrayList::new));
          for (int edits = random.number(3); edits > 0; edits--) {
            int at = random.number(text.size());
            text.set(at, random.pick("", text.get(at), text.get(at)) + random.pick(PIECES));
          }
          String json = String.join("", text);
          // A long exponent is past our limit.
          if (!json.matches("(?s).*[eE][-+]?[0-9]{6}.*")) {
            // The blanks move each character in turn to the end of a buffer.
            agree("a.json", " ".repeat(8192 - random.number(json.length())) + json);
            agree("a.jsonl", json.replace('\n', ' '));
          }
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-0",
        "-0.00",
        "0e9",
        "100",
        "1.50",
        "10.0e2",
        "-1200e-3",
        "0.0010",
        "999999999999999999",
        "9999999999999999990",
        "-9223372036854775808",
        "1000000000000000000000.000"
      })
  void readsANumberAsItsShortestDecimal(String number) {
    for (String text : List.of(number, number + " ")) {
      DataGraph graph = Handles.open(JsonFixtures.document(text));
      assertEquals(Constant.number(new BigDecimal(number)), graph.value(graph.root()));
    }
  }

  @Test
  void findsARepeatedKeyInAnObjectOfAnySize() {
    for (int size = 1; size < 80; size++) {
      String members =
          IntStream.range(0, size)
              .mapToObj(key -> "\"k" + key + "\":{},")
              .collect(Collectors.joining());
      agree("a.json", "[{" + members + "\"last\":1},{" + members + "\"last\":1}]");
      agree("a.json", "{" + members + "\"k" + size / 2 + "\":1}");
    }
  }

  @Test
  void formulasHoldOnDocumentsAsTheNaiveEvaluatorSays() {
    Fixtures.forSeeds(
        2000,
        random -> {
          Query query =
              Query.parse(
                  random.number(4) == 0
                      ? random.alternating(2, 2)
                      : random.rich(random.number(2) == 0).formula(5));
          for (int i = 0; i < 4; i++) {
            Graph document = JsonFixtures.document(JsonFixtures.json(RandomJson.value(random, 4)));
            assertTrue(Handles.open(document).isKnownTree());
            assertEquals(
                Naive.holds(query, document),
                query.matches(document),
                () -> query + " on " + document);
          }
        });
  }

  @Test
  void aDocumentTooDeepForRecursionIsCheckedAllTheSame() {
    Graph deep = JsonFixtures.document("{\"a\":".repeat(50_000) + "1" + "}".repeat(50_000));
    assertTrue(Query.parse("some(a* / 1)").matches(deep));
    assertFalse(Query.parse("some(a* / 2)").matches(deep));
  }
}
