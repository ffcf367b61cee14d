package org.gsq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Walk;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FragmentTest {
  private static final Algebra ALGEBRA = Algebra.of(Reasoner.create());

  private static Schema schema(String nodes) {
    return Gsq.parse("schema S {" + nodes + "}").schema("S");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "r { optional a or b, some b }; { a, b }; { b }",
        "r { optional a or b, some b }; { b, a }; { b }",
        "r { a, b, c, require no(a) or no(b) }; { a, b, c, d }; { a, c }",
        "r { a -> x, require count(a and to(some(b))) = 1 } x { b, c }; { a -> { b }, a -> { b, c } }; { a -> { b }, a -> { c } }",
        "r { a, require count(a) = 5 or count(a) = 2 }; { a times 4 }; { a times 2 }",
        "r { n -> r, require mu X. every(n, X) }; &1 { n -> { n -> &1 } }; { n -> { n } }",
        "r { one [], $index -> $integer }; { [], [0] -> \"x\", [1] -> 1, [2] -> 2 }; { [], [0] -> 1, [1] -> 2 }"
      })
  void aConformingPartIsFound(String nodes, String data, String part) {
    assertEquals(
        part, ALGEBRA.fragment(Fixtures.graph(data), schema(nodes)).orElseThrow().toString());
  }

  @Test
  void oneEdgeDoesNotCountTwice() {
    assertEquals(
        Optional.empty(),
        ALGEBRA.fragment(
            Fixtures.graph("{ a -> { b, c } }"),
            schema("r { a -> x, a -> y, require count(a) = 2 } x { b } y { c }")));
  }

  /** The graph with some of its edges, where each of several parallel ones counts. */
  private static Graph subgraph(Graph graph, List<Graph.Edge> edges, int kept) {
    Graph.Builder builder = Graph.builder();
    int[] copies =
        IntStream.range(0, graph.nodeCount())
            .map(node -> node == graph.root() ? builder.root() : builder.node())
            .toArray();
    IntStream.range(0, edges.size())
        .filter(i -> (kept >> i & 1) != 0)
        .mapToObj(edges::get)
        .forEach(edge -> builder.edge(copies[edge.from()], edge.label(), copies[edge.to()]));
    return builder.build();
  }

  @Test
  void thereIsAFragmentWheneverASubgraphConforms() {
    int[] found = {0};
    Fixtures.forSeeds(
        500,
        random -> {
          String text =
              random
                  .schema("S", Generator.Style.FULL)
                  .replaceFirst("\\{ n0 \\{", "{ n0 { require " + random.formula(2) + ",");
          Schema schema = Gsq.parse(text).schema("S");
          Graph graph = Fixtures.graph(random.graph(3));
          List<Graph.Edge> edges =
              IntStream.range(0, graph.nodeCount())
                  .boxed()
                  .flatMap(node -> graph.edges(node).stream())
                  .flatMap(edge -> Collections.nCopies((int) edge.times(), edge).stream())
                  .toList();
          if (edges.size() > 8) {
            return;
          }
          Optional<Graph> part = ALGEBRA.fragment(graph, schema);
          part.ifPresent(
              own ->
                  assertTrue(
                      schema.matches(own) && ALGEBRA.simulationGap(own, graph).isEmpty(),
                      text + graph));
          assertTrue(
              part.isPresent()
                  || IntStream.range(0, 1 << edges.size())
                      .noneMatch(kept -> schema.matches(subgraph(graph, edges, kept))),
              text + graph);
          found[0] += part.isPresent() && !schema.matches(graph) ? 1 : 0;
        });
    assertTrue(found[0] > 50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "require some(a); some a; some(a)",
        "require Q; require count(a) > 0; some(a)",
        "require some(a / b); require some(a / b) and no(c); some(a / b)",
        "require some(a / b / _) or some(a / b); require count(a and to(some(b))) > 1; some(a / b)",
        "require some(a | d); require some(a); some(a or d)"
      })
  void sharedRequirementsAreKept(String left, String right, String shared) {
    Definitions file =
        Gsq.parse(
            """
    query Q = some(a)
    schema A { r { a -> any, b, d, %s } }
    schema B { r { a -> any, c, %s } }
    schema Both { r { x -> A, x -> B } }
    """
                .formatted(left, right));
    Reasoner reasoner = Reasoner.create();
    assertEquals(
        Verdict.HOLDS,
        reasoner
            .contained(ALGEBRA.union(file.schema("A"), file.schema("B")), Query.parse(shared))
            .verdict());
    assertEquals(
        Verdict.HOLDS,
        reasoner
            .contained(
                ALGEBRA.determinize(file.schema("Both")), Query.parse("every(x, " + shared + ")"))
            .verdict());
  }

  @Test
  void theCharacteristicQueryMeansTheSchema() {
    Fixtures.forSeeds(
        200,
        random -> {
          Schema schema =
              Gsq.parse(random.rich(random.number(2) == 0).schema("S", random.style())).schema("S");
          String text =
              Printer.file(Walk.uses(ALGEBRA.characteristicQuery(schema).node()), List.of());
          assertFalse(text.contains("schema "), text);
          assertEquals(
              Verdict.HOLDS,
              Reasoner.create().equivalent(schema, Gsq.parse(text).query("SQuery")).verdict(),
              text);
        });
  }
}
