package org.gsq.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Algebra;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Label;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.gsq.testing.Naive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final Graph PEOPLE =
      Fixtures.graph(
          """
      &db { person -> &ann, person -> &bob, person -> &suzy }
      &ann { name -> "Carpenter", surname -> "Harry", profession -> "Carpenter", sibling -> &bob }
      &bob { name -> "Carpenter", surname -> "Peter" }
      &suzy { name -> "Smith", surname -> "Suzy", born -> 1942, sibling -> &bob }
      """);

  private static List<String> rows(PatternMatcher matcher, String pattern) {
    List<String> rows = new ArrayList<>();
    matcher.forEach(
        GraphPattern.parse(pattern),
        Long.MAX_VALUE,
        row ->
            rows.add(
                row.stream()
                    .map(
                        cell ->
                            cell.value()
                                .map(Label::toString)
                                .orElseGet(
                                    () ->
                                        cell.path().stream()
                                            .map(Label::toString)
                                            .collect(Collectors.joining("/", "/", ""))))
                    .collect(Collectors.joining(" "))));
    Collections.sort(rows);
    return rows;
  }

  private static List<String> rows(Graph graph, String pattern) {
    return rows(PatternMatcher.of(graph, REASONER), pattern);
  }

  private static void assertBuilds(String expected, Graph graph, String pattern) {
    Graph built =
        PatternMatcher.of(graph, REASONER).construct(GraphPattern.parse(pattern), Long.MAX_VALUE);
    assertEquals(
        Optional.empty(),
        Algebra.of(REASONER).bisimulationGap(Fixtures.graph(expected), built),
        built::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "s - E -> x, x - F -> t return s, t; / /E/F",
        "s - E / F -> t; / /E/F",
        "s - D -> x, x - E -> e, x - F -> f return s, e, f; / /D/E /D/F",
        "s - E / (F | G) / H -> t; / /E/F/H",
        "n - _ -> n; /E/F/H",
        "root - (red / blue)* -> t; /,/red/blue",
        "root - red -> _ - ?l -> t[$number]; green 7"
      })
  void theQueriesOfTheSlides(String pattern, String expected) {
    Graph graph =
        Fixtures.graph(
            "{ D -> { E, F }, E -> { F -> { H -> &loop { again -> &loop } } }, red -> { blue, green -> 7 } }");
    assertEquals(List.of(expected.split(",")), rows(graph, "match " + pattern));
  }

  @Test
  void skolemFunctionsMakeOneNodeForEachArgument() {
    Graph bib =
        Fixtures.graph(
            "&r { bib -> { book -> &1, book -> &2, book -> { author -> { lastname -> \"Z\", ssn -> 9 } }, paper -> { references -> &1, references -> &2 } } } &1 { author -> { lastname -> \"A\", ssn -> 1 } } &2 { author -> { lastname -> \"B\", ssn -> 1 } }");
    assertBuilds(
        "{ CitedAuthor -> { LastName -> { is -> \"A\" }, LastName -> { is -> \"B\" } } }",
        bib,
        "match root - bib / book -> b - author -> a - lastname -> l, a - ssn -> _[?s], root - _* / references -> b create Result(), Aut(?s), LN(?s, l) link Result() - CitedAuthor -> Aut(?s) - LastName -> LN(?s, l) - is -> l");
  }

  @Test
  void schemaFocusAndTransformationQueries() {
    assertEquals(
        List.of("name", "name", "profession"),
        rows(PEOPLE, "match injective x - ?l -> y[\"Carpenter\"]").stream()
            .map(row -> row.split(" ", -1)[1])
            .sorted()
            .toList());
    assertEquals(
        List.of("\"Carpenter\""),
        rows(PEOPLE, "match injective p - name -> _[?v], p - profession -> _[?v] return ?v"));
    assertEquals(
        List.of("/person", "/person", "/person", "/person/sibling", "/person/sibling"),
        rows(PEOPLE, "match injective root - trail _+ as t -> p - name -> n return t"));
    assertBuilds(
        "{ s -> \"Harry\", s -> \"Peter\" }",
        PEOPLE,
        "match p - name -> _[\"Carpenter\"], p - surname -> s focus s");
    assertBuilds(
        "{ p -> { born -> 1942 } }", PEOPLE, "match p - born -> y, p - name -> _ focus p, y");
    assertBuilds(
        "{ match -> { name -> \"Suzy Smith\", age -> 57 } }",
        PEOPLE,
        "match p - name -> n, p - surname -> s, p - born -> y where s = \"Suzy\" link Result() - match -> M(*), M(*) - name -> s + \" \" + n, M(*) - age -> 1999 - y");
  }

  @Test
  void leavesWithoutANameAreNeverJoined() {
    assertEquals(List.of(), rows(Fixtures.graph("{ a, b }"), "match x - a -> y, x - b -> y"));
    assertEquals(
        List.of("/ /a /b"),
        rows(Fixtures.graph("{ a, b }"), "match injective x - a -> y, x - b -> z"));
    assertEquals(
        List.of("/ /a"),
        rows(Fixtures.graph("{ a -> &1 {}, b -> &1 }"), "match x - a -> y, x - b -> y"));
  }

  @Test
  void valuesAreJoinedComparedAndComputed() {
    assertEquals(
        List.of("/a/a", "/a/a/a"),
        rows(
            Fixtures.graph("{ a -> { a -> { a } } }"),
            "match root - trail a+ as t -> y where t > 1 return y"));
    assertEquals(
        List.of("\"Harry\" \"Peter\""),
        rows(
            PEOPLE,
            "match p - name -> _[?n], q - name -> _[?n], p - surname -> a, q - surname -> b where a < b return a, b"));
    assertEquals(
        List.of("970.5 /"),
        rows(PEOPLE, "match _ - born -> y where y -1 >= 1941 return (y - 1) / 2, y / 0"));
  }

  @Test
  void explosionsStopAtTheLimitAndAtTheTimeout() {
    Graph clique = Fixtures.graph("&1 { " + "a -> &1, ".repeat(20) + "}");
    GraphPattern trails = GraphPattern.parse("match x - trail a+ as t -> y");
    assertFalse(PatternMatcher.of(clique, REASONER).forEach(trails, 100, row -> {}));
    assertTrue(
        assertThrows(
                GsqException.class,
                () ->
                    PatternMatcher.of(clique, REASONER.withTimeout(Duration.ofMillis(30)))
                        .forEach(trails, Long.MAX_VALUE, row -> {}))
            .isUnknown());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "x - a -> y; 1; expected 'match'",
        "match x-a -> y; 11; with a blank before",
        "match x - a.b -> y; 12; joined by '/'",
        "match x - a -> name return nmae; 28; did you mean 'name'",
        "match x - trail a* -> y; 11; a trail repeats one step",
        "match x - a+ -> y focus x, y; 19; only single steps",
        "match x link R(x) - a -> x; 9; the root of the result",
        "match x link R() - a -> F(x), F() - b -> x; 31; 0 arguments here"
      })
  void errorsHaveTheirColumns(String pattern, int column, String problem) {
    GsqException error = assertThrows(GsqException.class, () -> GraphPattern.parse(pattern));
    assertEquals(column, error.column());
    assertTrue(error.problem().contains(problem), error::problem);
  }

  /**
   * An arc between two of three nodes: a path, a step with the label variable, or a trail of some
   * length.
   */
  private record Arc(int from, int to, String path, boolean labelled, int min, int max) {
    static Arc of(Generator random, int nodes) {
      int kind = random.number(5);
      int min = kind == 0 ? 1 + random.number(2) : 0;
      return new Arc(
          random.number(nodes),
          random.number(nodes),
          kind < 3 ? random.pred() : "(" + random.path(3, List.of(), List.of()) + "){1}",
          kind == 1,
          min,
          min + random.number(3));
    }

    @Override
    public String toString() {
      return "n"
          + from
          + " - "
          + (labelled
              ? "?l: " + path
              : min > 0 ? "trail " + path + "{" + min + "," + max + "}" : path)
          + " -> n"
          + to;
    }

    /**
     * Returns the ways to match the arc between two nodes, as lists of edges; each path counts as a
     * way of its own.
     */
    List<List<Object>> ways(Graph graph, int start, int end, Label label, int place) {
      if (path.endsWith("{1}")) {
        return reaches(graph, start, path, end) ? List.of(List.of(place)) : List.of();
      }
      List<List<Object>> found = new ArrayList<>();
      walk(graph, start, end, label, new ArrayList<>(), found);
      return found;
    }

    private void walk(
        Graph graph, int at, int end, Label label, List<Object> used, List<List<Object>> found) {
      if (at == end && used.size() >= Math.max(1, min)) {
        found.add(List.copyOf(used));
      }
      List<Graph.Edge> edges = graph.edges(at);
      for (int i = 0; i < edges.size() && used.size() < (min > 0 ? max : 1); i++) {
        Graph.Edge edge = edges.get(i);
        for (int copy = 0; copy < edge.times(); copy++) {
          if (!used.contains(List.of(at, i, copy))
              && (!labelled || edge.label().equals(label))
              && Naive.admits(Loader.pred(new Source("", path)), Handles.open(edge.label()))) {
            used.add(List.of(at, i, copy));
            walk(graph, edge.to(), end, label, used, found);
            used.remove(used.size() - 1);
          }
        }
      }
    }
  }

  private static boolean reaches(Graph graph, int start, String path, int end) {
    return ends(
            graph,
            Set.of(start),
            ((Node.Some) Handles.open(Query.parse("some(" + path + ")")).node()).path())
        .contains(end);
  }

  private static Set<Integer> ends(Graph graph, Set<Integer> starts, Route route) {
    Set<Integer> reached = new HashSet<>();
    if (route instanceof Route.Step step) {
      starts.stream()
          .flatMap(node -> graph.edges(node).stream())
          .filter(edge -> passes(graph, edge, step.edge()))
          .forEach(edge -> reached.add(edge.to()));
    } else if (route instanceof Route.Choice choice) {
      choice.parts().forEach(part -> reached.addAll(ends(graph, starts, part)));
    } else if (route instanceof Route.Sequence sequence) {
      reached.addAll(
          ends(graph, ends(graph, starts, sequence.parts().get(0)), sequence.parts().get(1)));
    } else {
      Route.Repeat repeat = (Route.Repeat) route;
      Set<Integer> now = starts;
      for (int round = 0;
          round <= (repeat.max() < 0 ? repeat.min() + graph.nodeCount() : repeat.max());
          round++, now = ends(graph, now, repeat.body())) {
        reached.addAll(round >= repeat.min() ? now : Set.of());
      }
    }
    return reached;
  }

  private static boolean passes(Graph graph, Graph.Edge edge, Pred pred) {
    Graph.Builder probe = Graph.builder();
    IntStream.range(0, graph.nodeCount()).forEach(node -> probe.node());
    IntStream.range(0, graph.nodeCount())
        .mapToObj(graph::edges)
        .flatMap(List::stream)
        .forEach(
            other -> probe.edge(other.from() + 1, other.label(), other.to() + 1, other.times()));
    return Naive.holds(
        Query.parse("some(" + Printer.text(pred) + ")"),
        probe.edge(0, edge.label(), edge.to() + 1).build());
  }

  private static boolean apart(List<List<List<Object>>> ways, List<Object> taken) {
    return taken.size() == ways.size()
        || ways.get(taken.size()).stream()
            .anyMatch(
                way ->
                    !taken.contains(way)
                        && apart(ways, Stream.concat(taken.stream(), Stream.of(way)).toList()));
  }

  private static Graph dense(Generator random, int nodes) {
    Graph.Builder graph = Graph.builder();
    IntStream.range(1, nodes)
        .forEach(
            node ->
                graph.edge(random.number(node), Label.symbol(random.pick("a", "b")), graph.node()));
    IntStream.range(0, random.number(5))
        .forEach(
            i ->
                graph.edge(
                    random.number(nodes),
                    Label.symbol(random.pick("a", "b", "c")),
                    random.number(nodes),
                    random.number(5) == 0 ? 2 : 1));
    return graph.build();
  }

  private static List<List<Integer>> nodes(PatternMatcher matcher, GraphPattern pattern) {
    List<List<Integer>> rows = new ArrayList<>();
    matcher.forEach(
        pattern,
        Long.MAX_VALUE,
        row -> rows.add(row.stream().map(cell -> cell.node().orElseThrow()).toList()));
    rows.sort(Comparator.comparing(Object::toString));
    return rows;
  }

  private static String text(List<Arc> arcs, boolean injective, int returned) {
    return "match "
        + (injective ? "injective " : "")
        + "n0, n1, n2, "
        + arcs.stream().map(Arc::toString).collect(Collectors.joining(", "))
        + " return "
        + "n0, n1, n2".substring(0, 4 * returned - 2);
  }

  @Test
  void matchingAgreesWithBruteForce() {
    int[] matched = {0};
    Fixtures.forSeeds(
        400,
        random -> {
          int size = 2 + random.number(3);
          Graph graph = dense(random, size);
          List<Arc> arcs =
              IntStream.rangeClosed(0, random.number(3))
                  .mapToObj(i -> Arc.of(random, 2 + i % 2))
                  .toList();
          boolean injective = random.number(3) == 0;
          int returned = 1 + random.number(3);
          Set<List<Integer>> expected = new TreeSet<>(Comparator.comparing(Object::toString));
          for (int code = 0; code < size * size * size; code++) {
            List<Integer> at = List.of(code % size, code / size % size, code / size / size);
            for (String label :
                arcs.stream().anyMatch(Arc::labelled) ? List.of("a", "b", "c") : List.of("a")) {
              List<List<List<Object>>> ways =
                  IntStream.range(0, arcs.size())
                      .mapToObj(
                          i ->
                              arcs.get(i)
                                  .ways(
                                      graph,
                                      at.get(arcs.get(i).from()),
                                      at.get(arcs.get(i).to()),
                                      Label.symbol(label),
                                      i))
                      .toList();
              if (injective
                  ? (Set.copyOf(at).size() == 3 && apart(ways, List.of()))
                  : !ways.contains(List.of())) {
                expected.add(at.subList(0, returned));
              }
            }
          }
          String pattern = text(arcs, injective, returned);
          assertEquals(
              List.copyOf(expected),
              nodes(PatternMatcher.of(graph, REASONER), GraphPattern.parse(pattern)),
              pattern + " on " + graph);
          matched[0] += expected.isEmpty() ? 0 : 1;
        });
    assertTrue(matched[0] > 100);
  }

  @Test
  void theCacheChangesNoAnswer() {
    int[] reuses = {0};
    Fixtures.forSeeds(
        200,
        random -> {
          Graph graph = dense(random, 5);
          PatternMatcher plain = PatternMatcher.of(graph, REASONER);
          PatternMatcher caching = plain.withCache();
          for (int count = 1; count < 8; count++) {
            GraphPattern pattern =
                GraphPattern.parse(
                    text(
                        IntStream.rangeClosed(0, count / 3)
                            .mapToObj(i -> Arc.of(random, 3))
                            .toList(),
                        random.number(3) == 0,
                        1 + random.number(3)));
            assertEquals(nodes(plain, pattern), nodes(caching, pattern));
          }
          reuses[0] += caching.reuses();
        });
    assertTrue(reuses[0] > 200, () -> reuses[0] + " reuses");
    assertTrue(
        GraphPattern.parse("match x - _+ -> y[$string]")
            .contains(GraphPattern.parse("match p - a / b -> q[\"x\"], p - c -> r")));
    assertFalse(
        GraphPattern.parse("match x - a / b -> y")
            .contains(GraphPattern.parse("match x - _+ -> y")));
  }

  @Test
  void analysisIsSoundAndForTreesExact() {
    Fixtures.forSeeds(
        200,
        random -> {
          Schema schema = Gsq.parse(random.schema("S", random.style())).schema("S");
          Reasoner under = REASONER.withAssumption(schema);
          List<String> paths =
              IntStream.range(0, 3).mapToObj(i -> random.path(2, List.of(), List.of())).toList();
          boolean tree = random.number(2) == 0;
          GraphPattern pattern =
              GraphPattern.parse(
                  "match x - %s -> y, y - %s -> z, y - %s -> %s"
                      .formatted(
                          paths.get(0),
                          paths.get(1),
                          paths.get(2),
                          tree ? "w" : random.pick("x", "z")));
          boolean dead =
              pattern.analyze(under).stream()
                  .anyMatch(finding -> finding.kind().equals("never-matches"));
          Optional<Graph> witness =
              under
                  .satisfiable(
                      Query.parse(
                          "some(_* / (%s), some(%s) and some(%s))".formatted(paths.toArray())))
                  .witness();
          if (tree) {
            assertEquals(
                dead,
                witness
                    .map(graph -> nodes(PatternMatcher.of(graph, REASONER), pattern).isEmpty())
                    .orElse(true));
          }
          Algebra.of(REASONER)
              .fragment(dense(random, 4), schema)
              .ifPresent(
                  graph ->
                      assertTrue(
                          !dead || nodes(PatternMatcher.of(graph, REASONER), pattern).isEmpty()));
        });
    Reasoner papers =
        REASONER.withAssumption(
            Gsq.parse("schema S { p { one title -> $string, cites -> p } }").schema("S"));
    assertEquals(
        List.of("dead-step 28", "never-matches 1"),
        GraphPattern.parse("match root - cites -> q -  titel -> t").analyze(papers).stream()
            .map(finding -> finding.kind() + " " + finding.column())
            .toList());
  }
}
