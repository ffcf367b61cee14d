package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Justification;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.SelectedNode;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final Schema SHOP =
      Gsq.parseJsonSchema(
          json(
              "{'type':'object','required':['orders'],'properties':{'shop':{'type':'object','properties':{'name':{'type':'string'}}},'orders':{'type':'array','items':{'type':'object','required':['id'],'properties':{'id':{'type':'integer'},'status':{'enum':['open','paid']}}}}}}"));

  private static Query query(String text) {
    return text.startsWith("$") ? Query.jsonPath(text) : Query.parse(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "$.a[0].id; $.a[*].id; HOLDS; FAILS",
        "$.a[*].id; $.a[*].status; FAILS; HOLDS",
        "$.a.b; $..b; HOLDS; FAILS",
        "$..b; $.a.b; FAILS; FAILS",
        "$.a[?@.x > 2]; $.a[?@.x > 1]; HOLDS; FAILS",
        "$.a[?@.x > 2]; $.a[?@.x < 1]; FAILS; HOLDS",
        "$.a[*]; $.a[?@.x, ?!@.x]; HOLDS; FAILS",
        "$.a[?$.on]; $.a[?!$.on]; FAILS; HOLDS",
        "$.a[-1]; $.a[*]; HOLDS; FAILS",
        "$.a[-1]; $.a[-1:]; HOLDS; FAILS",
        "$.a[-1]; $.a[0]; FAILS; FAILS",
        "$.a[0:]; $.a[-1]; FAILS; FAILS",
        "$; $.*; FAILS; HOLDS",
        "some(a / b); some(a* / b); HOLDS; FAILS",
        "some(a, some(x)); some(b, no(x)); FAILS; HOLDS",
        "some(a / $index); $.a[*]; HOLDS; FAILS"
      })
  void pathsAreComparedByTheirNodes(
      String left, String right, Verdict contained, Verdict disjoint) {
    assertEquals(contained, REASONER.selectionContained(query(left), query(right)).verdict());
    assertEquals(disjoint, REASONER.selectionDisjoint(query(left), query(right)).verdict());
  }

  @Test
  void twoWaysOfAGraphMayMeet() {
    Answer answer = REASONER.selectionDisjoint(query("some(a)"), query("some(b)"));
    assertTrue(answer.reason().orElseThrow().contains("two ways may lead to one node"));
    assertEquals(
        Verdict.HOLDS,
        REASONER
            .withJsonOnly(true)
            .selectionDisjoint(query("some(a)"), query("some(b)"))
            .verdict());
    assertThrows(
        GsqException.class, () -> REASONER.selectionContained(query("no(a)"), query("some(b)")));
  }

  @Test
  void theWitnessShowsTheNode() {
    SelectedNode node =
        REASONER
            .withAssumption(SHOP)
            .selectionEquivalent(query("$.orders[0].id"), query("$.orders[*].id"))
            .selected()
            .orElseThrow();
    assertEquals(
        "/orders/1/id false true",
        node.pointer().orElseThrow() + " " + node.byFirst() + " " + node.bySecond());
  }

  /** Paths whose filters do not see a mark: a field that only one node has. */
  private static String path(Generator random) {
    return IntStream.rangeClosed(0, random.number(3))
        .mapToObj(
            i ->
                random.pick("", "", "", "..")
                    + "["
                    + random.pick(
                        "'a'",
                        "'a'",
                        "'b'",
                        "*",
                        "*",
                        "0",
                        "1:3",
                        "'a',0",
                        "?@.a",
                        "?!@.b",
                        "?@.a.b || @[0]",
                        "?$.b")
                    + "]")
        .collect(Collectors.joining("", "$", ""));
  }

  /**
   * Returns a document with its only mark in an object at a pointer, or nothing if no object is
   * there.
   */
  private static Optional<Graph> marked(String document, String pointer) {
    JsonNode tree = JsonFixtures.tree(document);
    if (!(tree.at(pointer) instanceof ObjectNode node)) {
      return Optional.empty();
    }
    node.put("mark", 1);
    return Optional.of(JsonFixtures.document(tree));
  }

  private static List<String> pointers(JsonNode node, String pointer) {
    List<String> all = new ArrayList<>(List.of(pointer));
    node.properties()
        .forEach(
            member -> all.addAll(pointers(member.getValue(), pointer + "/" + member.getKey())));
    IntStream.range(0, node.isArray() ? node.size() : 0)
        .forEach(i -> all.addAll(pointers(node.get(i), pointer + "/" + i)));
    return all;
  }

  private static String objects(Generator random, int depth) {
    return depth == 0 || random.number(4) == 0
        ? "{}"
        : random
            .pick("{'a':%s}", "{'b':%s}", "{'a':%s,'b':%s}", "[%s]", "[%s,%s]")
            .formatted(objects(random, depth - 1), objects(random, depth - 1));
  }

  @Test
  void theAnswersAgreeWithMarkingEachNode() {
    int[] held = {0};
    Fixtures.forSeeds(
        300,
        random -> {
          String left = path(random);
          String right =
              random.number(2) == 0 ? path(random) : left.replaceFirst("'a'|0|\\?@.a(?=])", "*");
          Query first = query(left + ".mark");
          Query second = query(right + ".mark");
          Answer contained = REASONER.selectionContained(query(left), query(right));
          Verdict disjoint = REASONER.selectionDisjoint(query(left), query(right)).verdict();
          String about = left + " " + right;
          assertNotEquals(Verdict.UNKNOWN, contained.verdict());
          assertNotEquals(Verdict.UNKNOWN, disjoint);
          held[0] += contained.verdict() == Verdict.HOLDS ? 1 : 0;
          contained
              .selected()
              .flatMap(
                  node -> marked(contained.document().orElseThrow(), node.pointer().orElseThrow()))
              .ifPresent(
                  witness -> assertTrue(first.matches(witness) && !second.matches(witness), about));
          for (int i = 0; i < 10; i++) {
            String document = json(objects(random, 4));
            for (Graph graph :
                pointers(JsonFixtures.tree(document), "").stream()
                    .flatMap(pointer -> marked(document, pointer).stream())
                    .filter(first::matches)
                    .toList()) {
              assertEquals(
                  Verdict.FAILS,
                  second.matches(graph) ? disjoint : contained.verdict(),
                  about + " " + graph);
            }
          }
        });
    assertTrue(held[0] > 100);
  }

  private static List<String> findings(String... paths) {
    return REASONER
        .withAssumption(SHOP)
        .analyze(Stream.of(paths).map(Query::jsonPath).toList())
        .stream()
        .map(finding -> finding.kind() + ": " + finding.message())
        .toList();
  }

  @Test
  void healthyPathsDrawNoFinding() {
    assertEquals(
        List.of(), findings("$.orders", "$.orders[*]", "$.orders[*].id", "$.orders[*].status"));
    assertEquals(
        List.of(
            "duplicate: $['orders'][0:].id selects the same as $.orders[*].id under the schema",
            "contained: $.orders[0].id selects only what $.orders[*].id selects too under the schema"),
        findings("$.orders[*].id", "$.orders[0].id", "$['orders'][0:].id"));
  }

  @Test
  void valuesAreSuggestedToo() {
    assertEquals(
        "dead-branch: the condition @.status == \"opne\" never holds here; did you mean \"open\"?",
        findings("$.orders[?@.status == 'opne']").get(0));
  }

  @Test
  void theReasonsNameTheConditionsThatClash() {
    Answer dead =
        REASONER
            .withAssumption(SHOP)
            .satisfiable(query("$.orders[?@.id > 1 && @.status && @.id < 0]"));
    assertEquals(
        List.of("$.orders[?@.id > 1 && @.status && @.id < 0]", "@.id > 1", "@.id < 0"),
        dead.why().orElseThrow().parts().stream().map(Justification.Part::text).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "$..id; $.orders[*].id",
        "$.*.name; $.shop.name",
        "$..[?@.id > 3]; $.orders[?@.id > 3]",
        "$.orders[*]; $.orders[*]",
        "$.orders[?@..status]; $.orders[?@.status]"
      })
  void descentsBecomeThePathsThatExist(String path, String narrower) {
    assertEquals(
        Optional.of(narrower),
        REASONER.withAssumption(SHOP.declaredOnly()).optimize(query(path)).asJsonPath());
  }

  @Test
  void anOptimizedPathSelectsTheSameNodesAndStaysPut() {
    Fixtures.forSeeds(
        150,
        random -> {
          String schema =
              json(RandomJson.schema(random, 2, false).replace("'uniqueItems'", "'title_'"));
          Reasoner reasoner = REASONER.withAssumption(Gsq.parseJsonSchema(schema).declaredOnly());
          Query path = query(path(random));
          Optional<String> simpler = reasoner.optimize(path).asJsonPath();
          assertEquals(
              Verdict.HOLDS,
              simpler
                  .map(
                      text ->
                          reasoner.equivalent(
                              query(path.asJsonPath().orElseThrow() + "[?@ == 7]"),
                              query(text + "[?@ == 7]")))
                  .orElseGet(() -> reasoner.equivalent(path, Query.FALSE))
                  .verdict(),
              schema + path);
          assertEquals(
              simpler,
              simpler.flatMap(text -> reasoner.optimize(query(text)).asJsonPath()),
              schema + path);
        });
  }
}
