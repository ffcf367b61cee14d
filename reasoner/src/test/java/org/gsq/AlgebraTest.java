package org.gsq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.schema.Admissions;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.gsq.testing.Generator.Style;
import org.gsq.testing.Naive;
import org.junit.jupiter.api.Test;

class AlgebraTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final Algebra ALGEBRA = Algebra.of(REASONER);

  private static Schema schema(Generator random, Style style) {
    return Gsq.parse(random.schema("S", style)).schema("S");
  }

  private static Schema schema(String nodes) {
    return Gsq.parse("schema S {" + nodes + "}").schema("S");
  }

  private static Style style(Generator random) {
    return random.style();
  }

  private static Definition.OfSchema definition(Schema schema) {
    return (Definition.OfSchema) schema.reference().definition();
  }

  private static String text(Schema schema) {
    return Printer.file(List.of(definition(schema)), List.of());
  }

  /** Results are judged as they read back from their text. */
  private static Schema reread(Schema schema) {
    return Gsq.parse(text(schema)).schema(definition(schema).name());
  }

  private static void assertHolds(Answer answer, Schema... about) {
    assertEquals(
        Verdict.HOLDS,
        answer.verdict(),
        () -> answer + Arrays.stream(about).map(AlgebraTest::text).collect(Collectors.joining()));
  }

  @Test
  void theIntersectionIsTheConjunction() {
    Fixtures.forSeeds(
        300,
        random -> {
          Schema a = schema(random.rich(random.number(2) == 0), style(random));
          Schema b = schema(random, style(random));
          Schema both = reread(ALGEBRA.intersect(a, b));
          assertHolds(REASONER.equivalent(both, a.and(b)), a, b, both);
        });
  }

  @Test
  void theUnionIsAnUpperBound() {
    Fixtures.forSeeds(
        200,
        random -> {
          Schema a = schema(random.rich(random.number(2) == 0), style(random));
          Schema b = schema(random, style(random));
          Schema either = reread(ALGEBRA.union(a, b));
          assertHolds(REASONER.contained(a.or(b), either), a, b, either);
        });
  }

  @Test
  void withoutConstraintsTheUnionAndTheDeterministicFormAreLeast() {
    int[] bounds = {0};
    Fixtures.forSeeds(
        300,
        random -> {
          Schema a = schema(random, Style.PLAIN);
          Schema b = schema(random, Style.PLAIN);
          Schema other = schema(random, Style.PLAIN);
          if (REASONER.contained(a.or(b), other).verdict() == Verdict.HOLDS) {
            assertHolds(REASONER.contained(ALGEBRA.union(a, b), other), a, b, other);
            assertHolds(
                REASONER.contained(ALGEBRA.determinize(a), ALGEBRA.determinize(other)), a, other);
            bounds[0]++;
          }
        });
    assertTrue(bounds[0] > 20);
  }

  @Test
  void theDeterministicFormIsADeterministicUpperBound() {
    Fixtures.forSeeds(
        300,
        random -> {
          Schema given = schema(random.rich(random.number(2) == 0), style(random));
          Schema result = reread(ALGEBRA.determinize(given));
          assertHolds(REASONER.contained(given, result), given, result);
          assertHolds(ALGEBRA.isDeterministic(result), given, result);
          Compiler compiler = new Compiler();
          for (Block block : Walk.find(definition(result), Block.class)) {
            List<LabelSet> sets =
                compiler.schemaNode(block).admissions().orElseThrow().entries().stream()
                    .map(Admissions.Entry::labels)
                    .toList();
            for (int i = 0; i < sets.size(); i++) {
              assertFalse(
                  sets.get(i).meets(LabelSet.union(sets.subList(0, i)), Budget.unlimited()),
                  text(result));
            }
          }
        });
  }

  @Test
  void aSchemaThatTellsTwoTargetsApartIsNotDeterministic() {
    Schema schema = schema("r { a -> { b }, a -> { c } }");
    assertEquals(
        "{ a -> { b, c } }", ALGEBRA.isDeterministic(schema).witness().orElseThrow().toString());
    assertHolds(ALGEBRA.isDeterministic(schema("r { a -> { b }, a -> { b, c } }")));
  }

  @Test
  void minimizingKeepsTheMeaningAndLeavesNoTwoNodesAlike() {
    Fixtures.forSeeds(
        300,
        random -> {
          Schema given = schema(random.rich(random.number(2) == 0), style(random));
          Schema result = ALGEBRA.minimize(given);
          assertHolds(REASONER.equivalent(given, reread(result)), given, result);
          Definitions again = Gsq.parse(text(result));
          List<Query> nodes =
              definition(result).nodes().keySet().stream()
                  .map(node -> again.query("S." + node))
                  .toList();
          assertEquals(
              Math.max(nodes.size(), 1),
              Math.max(REASONER.classify(nodes).groups().size(), 1),
              text(given) + text(result));
        });
    assertEquals(
        "schema S {\n  r { a -> r }\n}\n",
        text(
            ALGEBRA.minimize(
                schema("r { a -> s, a, b -> dead } s { a -> r } dead { one c, require no(c) }"))));
  }

  @Test
  void aConstructionThatBlowsUpIsUnknown() {
    String chain =
        IntStream.range(1, 24)
            .mapToObj(i -> "n" + i + " { (a or b) -> n" + (i + 1) + " }")
            .collect(Collectors.joining(" "));
    Schema schema = schema("r { (a or b) -> r, a -> n1 } " + chain + " n24 { c }");
    assertTrue(assertThrows(GsqException.class, () -> ALGEBRA.determinize(schema)).isUnknown());
  }

  @Test
  void theFragmentConformsAndIsPartOfTheGraph() {
    Fixtures.forSeeds(
        1000,
        random -> {
          Style style = style(random.rich(random.number(2) == 0));
          Schema schema = schema(random, style);
          Graph graph = Fixtures.graph(random.graph(4));
          Optional<Graph> part = ALGEBRA.fragment(graph, schema);
          String about = text(schema) + graph + part;
          assertTrue(part.isPresent() || (style != Style.PLAIN && !schema.matches(graph)), about);
          part.ifPresent(
              found -> {
                assertTrue(Naive.holds(schema, found), about);
                assertEquals(Optional.empty(), ALGEBRA.simulationGap(found, graph), about);
                assertTrue(
                    !schema.matches(graph) || ALGEBRA.bisimulationGap(found, graph).isEmpty(),
                    about);
              });
        });
  }

  @Test
  void withoutConstraintsTheFragmentIsTheLargest() {
    Fixtures.forSeeds(
        500,
        random -> {
          Schema schema = schema(random, Style.PLAIN);
          Graph graph = Fixtures.graph(random.graph(4));
          Graph part = ALGEBRA.fragment(graph, schema(random, Style.PLAIN)).orElseThrow();
          assertTrue(
              !schema.matches(part)
                  || ALGEBRA
                      .simulationGap(part, ALGEBRA.fragment(graph, schema).orElseThrow())
                      .isEmpty(),
              text(schema) + graph + part);
        });
  }

  /** Removes pairs until none is left that breaks the definition. */
  private static boolean[][] related(Graph a, Graph b, boolean bothWays) {
    boolean[][] pairs = new boolean[a.nodeCount()][b.nodeCount()];
    Arrays.stream(pairs).forEach(row -> Arrays.fill(row, true));
    BiPredicate<Graph.Edge, Graph.Edge> match =
        (e, f) -> e.label().equals(f.label()) && pairs[e.to()][f.to()];
    for (int round = a.nodeCount() * b.nodeCount(); round >= 0; round--) {
      for (int x = 0; x < a.nodeCount(); x++) {
        for (int y = 0; y < b.nodeCount(); y++) {
          List<Graph.Edge> mine = a.edges(x);
          List<Graph.Edge> theirs = b.edges(y);
          pairs[x][y] =
              mine.stream().allMatch(e -> theirs.stream().anyMatch(f -> match.test(e, f)))
                  && (!bothWays
                      || theirs.stream()
                          .allMatch(f -> mine.stream().anyMatch(e -> match.test(e, f))));
        }
      }
    }
    return pairs;
  }

  private static Graph twoLabels(Generator random, int nodes) {
    return Fixtures.graph(
        random.graph(nodes).replace("c", "a").replace("b", random.pick("a", "b")));
  }

  @Test
  void similarityAgreesWithItsDefinitionAndEachGapTellsTheGraphsApart() {
    Fixtures.forSeeds(
        1500,
        random -> {
          Graph a = twoLabels(random, 6);
          Graph b = twoLabels(random, 6);
          for (boolean bothWays : List.of(false, true)) {
            Optional<Query> gap =
                bothWays ? ALGEBRA.bisimulationGap(a, b) : ALGEBRA.simulationGap(a, b);
            assertEquals(related(a, b, bothWays)[a.root()][b.root()], gap.isEmpty(), a + " " + b);
            gap.map(query -> Query.parse(query.toString()))
                .ifPresent(
                    query ->
                        assertTrue(
                            query.matches(a) && !query.matches(b), a + " " + b + " " + query));
          }
        });
  }

  @Test
  void theSmallestGraphIsBisimilarAndHasNoTwoNodesAlike() {
    Fixtures.forSeeds(
        400,
        random -> {
          Graph graph = twoLabels(random, 14);
          Graph small = ALGEBRA.minimize(graph);
          assertTrue(related(graph, small, true)[graph.root()][small.root()], graph::toString);
          boolean[][] alike = related(small, small, true);
          IntStream.range(0, alike.length)
              .forEach(
                  x ->
                      IntStream.range(0, x)
                          .forEach(y -> assertFalse(alike[x][y], graph::toString)));
        });
  }

  @Test
  void allInputConformsToTheInferredSchema() {
    Fixtures.forSeeds(
        1000,
        random -> {
          random.rich(random.number(2) == 0);
          List<Graph> graphs =
              IntStream.rangeClosed(0, random.number(4))
                  .mapToObj(i -> Fixtures.graph(random.graph(6)))
                  .toList();
          SchemaInference inference = new SchemaInference();
          for (int i = 0; i < graphs.size(); i++) {
            Schema schema = reread(inference.add(graphs.get(i)).schema("S"));
            graphs
                .subList(0, i + 1)
                .forEach(graph -> assertTrue(schema.matches(graph), graphs + text(schema)));
          }
        });
  }

  @Test
  void summariesAddUpToASchemaForAllInput() {
    Fixtures.forSeeds(
        500,
        random -> {
          random.rich(random.number(2) == 0);
          SchemaInference whole = new SchemaInference();
          List<Graph> graphs = new ArrayList<>();
          for (int parts = 1 + random.number(3); parts > 0; parts--) {
            SchemaInference part = new SchemaInference();
            for (int size = 1 + random.number(3); size > 0; size--) {
              graphs.add(Fixtures.graph(random.graph(6)));
              part.add(graphs.get(graphs.size() - 1));
            }
            Handles.open(whole).add(Handles.open(part).summary());
          }
          Schema schema = reread(whole.schema("S"));
          graphs.forEach(graph -> assertTrue(schema.matches(graph), graphs + text(schema)));
        });
  }

  @Test
  void inferenceGeneralisesValuesAndFoldsRecursion() {
    SchemaInference inference =
        new SchemaInference()
            .add(
                Fixtures.graph(
                    "{ id -> 1, part -> { text -> \"x\", part -> { text -> \"y\" } }, tag -> true, tag -> false }"))
            .add(Fixtures.graph("{ id -> 2.5 }"));
    assertHolds(
        REASONER.equivalent(
            schema(
                "r { one id -> $number, optional part -> p, tag -> $boolean } p { one text -> $string, optional part -> p }"),
            inference.schema("S")),
        inference.schema("S"));
  }

  @Test
  void eachPathOfTheDataGuideLeadsToItsTargetSet() {
    Fixtures.forSeeds(
        300,
        random -> {
          Graph graph = Fixtures.graph(random.graph(5));
          DataGuide guide = ALGEBRA.dataGuide(List.of(graph));
          Graph paths = guide.graph();
          IntFunction<Set<Integer>> targets =
              node ->
                  guide.targets(node).stream()
                      .map(DataGuide.Target::node)
                      .collect(Collectors.toSet());
          assertEquals(Set.of(graph.root()), targets.apply(paths.root()));
          assertEquals(
              paths.nodeCount(),
              IntStream.range(0, paths.nodeCount()).mapToObj(targets).distinct().count());
          for (int node = 0; node < paths.nodeCount(); node++) {
            assertEquals(
                targets.apply(node).stream()
                    .flatMap(target -> graph.edges(target).stream())
                    .collect(
                        Collectors.groupingBy(
                            Graph.Edge::label,
                            Collectors.mapping(Graph.Edge::to, Collectors.toSet()))),
                paths.edges(node).stream()
                    .collect(
                        Collectors.toMap(Graph.Edge::label, edge -> targets.apply(edge.to()))));
          }
        });
  }
}
