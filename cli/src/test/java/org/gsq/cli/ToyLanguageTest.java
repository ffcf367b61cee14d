package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.NodeAxioms;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.SchemaLanguage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A schema language with its own domain, which nothing outside this test knows of. */
class ToyLanguageTest {
  @TempDir Path folder;

  /** Words: finite chains of edges, each with a symbol. */
  public static final class Words extends Domain {
    @Override
    public String name() {
      return "words";
    }

    @Override
    public String noun() {
      return "word";
    }

    @Override
    public boolean isFinite() {
      return true;
    }

    @Override
    public NodeAxioms axioms(Formulas formulas, Formula goal) {
      return () ->
          formulas.and(
              formulas.some(LabelSet.SYMBOLS.not()).not(), formulas.atLeast(2, LabelSet.ALL).not());
    }

    private static Optional<List<Constant>> letters(DataGraph graph) {
      List<Constant> letters = new ArrayList<>();
      for (int node = graph.root();
          graph.degree(node) > 0;
          node = graph.target(graph.firstEdge(node))) {
        int edge = graph.firstEdge(node);
        if (graph.degree(node) > 1
            || graph.times(edge) > 1
            || graph.label(edge).kind() != Constant.Kind.SYMBOL
            || letters.size() > graph.nodeCount()) {
          return Optional.empty();
        }
        letters.add(graph.label(edge));
      }
      return Optional.of(letters);
    }

    @Override
    public Optional<String> flaw(DataGraph graph) {
      return letters(graph).isPresent()
          ? Optional.empty()
          : Optional.of("it is no chain of symbols");
    }

    @Override
    public Optional<String> print(DataGraph model) {
      return letters(model).flatMap(this::pointer);
    }

    @Override
    public Optional<String> pointer(List<Constant> path) {
      return Optional.of(
          path.stream().map(Constant::text).collect(Collectors.joining("-", "<", ">")));
    }
  }

  /**
   * Automata. A line {@code STATE LETTER STATE} is a move, and {@code STATE} alone lets a word end
   * there. The first state is the start.
   */
  public static final class Automata implements SchemaLanguage {
    private record Line(List<String> words, Position position) {}

    @Override
    public String title() {
      return "toy automaton";
    }

    @Override
    public Domain domain() {
      return new Words();
    }

    @Override
    public boolean claims(String fileName) {
      return fileName.endsWith(".toy");
    }

    @Override
    public ImportedSchema read(Source text, Path file, String fragment, ImportOptions options) {
      List<Line> lines = new ArrayList<>();
      for (String line : text.text().lines().toList()) {
        Line read = new Line(List.of(line.split(" ", -1)), text.position(lines.size() + 1, 1));
        if (read.words().size() % 2 == 0) {
          throw read.position().error("expected a move or a state");
        }
        lines.add(read);
      }
      return formulas -> node(lines.get(0).words().get(0), lines, formulas, new HashMap<>());
    }

    private static SchemaNode node(
        String state, List<Line> all, Formulas formulas, Map<String, SchemaNode> nodes) {
      List<Line> own = all.stream().filter(line -> line.words().get(0).equals(state)).toList();
      List<Line> moves = own.stream().filter(line -> line.words().size() == 3).toList();
      Position place = own.isEmpty() ? all.get(0).position() : own.get(0).position();
      Function<Line, SchemaNode> target = move -> node(move.words().get(2), all, formulas, nodes);
      Supplier<List<Rule>> rules =
          () -> {
            Formula always = formulas.constant(true);
            List<Rule> found = new ArrayList<>();
            LabelSet others = LabelSet.ALL;
            for (Line move : moves) {
              LabelSet letter = LabelSet.of(Constant.symbol(move.words().get(1)));
              others = others.minus(letter);
              found.add(
                  new Rule.Each(
                      origin(move.words().get(1), move.position(), ""),
                      always,
                      letter,
                      List.of(target.apply(move)),
                      true));
            }
            found.add(
                new Rule.Each(
                    origin("other letters", place, "no move has this letter"),
                    always,
                    others,
                    List.of(),
                    false));
            if (moves.size() == own.size()) {
              Origin origin = origin("no end", place, "a word cannot end in " + state);
              found.add(
                  new Rule.Check(
                      origin, always, formulas.some(LabelSet.ALL), Rule.Role.PLAIN, LabelSet.NONE));
            }
            return found;
          };
      return nodes.computeIfAbsent(
          state,
          key ->
              new SchemaNode(() -> moves.stream().map(target).toList(), rules, () -> 0)
                  .titled(() -> state, place, SchemaNode.Display.BOX));
    }

    private static Origin origin(String text, Position place, String complaint) {
      return new Origin("move", place, () -> text, (graph, node, edge) -> complaint);
    }
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  /** Returns an automaton for any number of a's and then a b. */
  private String many() throws IOException {
    return file("many.toy", "start a start\nstart b done\ndone");
  }

  private String one() throws IOException {
    return file("one.toy", "start a middle\nmiddle b done\ndone");
  }

  private static void assertSays(int status, Run run, String... texts) {
    assertEquals(status, run.status(), run.toString());
    for (String text : texts) {
      assertTrue((run.out() + run.err()).contains(text), text + " in " + run);
    }
  }

  @Test
  void check() throws IOException {
    String claims =
        """
        import "%s" as Many
        import "%s" as One
        assert contained(One, Many)
        assert not contained(Many, One)
        assert "words are finite": contained(Many, some(a* / b))
        assert not satisfiable(some(a) and some(b)) over words
        assert satisfiable(some(a) and some(b))
        """
            .formatted(Path.of(many()).getFileName(), Path.of(one()).getFileName());
    assertSays(0, Run.of("check", file("claims.gsq", claims)), "5 hold");
  }

  @Test
  void compat() throws IOException {
    assertSays(0, Run.of("compat", one(), many()), "holds");
    assertSays(
        1,
        Run.of("compat", many(), one()),
        "only the old schema accepts: <b>",
        "<a-a-b>",
        "at <a>: no move has this letter",
        "one.toy:2");
  }

  @Test
  void validate() throws IOException {
    assertSays(
        0,
        Run.of("validate", many(), file("good.gsq", "graph G { a -> { a -> { b } } }")),
        "holds");
    assertSays(
        1,
        Run.of("validate", many(), file("short.gsq", "graph G { a }")),
        "at <a> (line 1): a word cannot end in start");
    assertSays(
        2,
        Run.of("validate", many(), file("fork.gsq", "graph G { a, b }")),
        "the data is no word: it is no chain");
    assertSays(
        2, Run.of("validate", file("bad.toy", "s\ns a"), "-"), "bad.toy:2:1: expected a move");
  }

  @Test
  void analyze() throws IOException {
    String trap = file("trap.toy", "start\nstart a loop\nloop a loop");
    assertSays(
        1, Run.of("analyze", folder.toString()), trap, "nothing that conforms has the field a");
    assertSays(1, Run.of("analyze", "some(b / a)", "--schema", many()), "never matches");
  }

  @Test
  void draw() throws IOException {
    assertSays(0, Run.of("draw", one()), "<svg", ">middle<", ">no end<", ">b<");
  }

  @Test
  void theAlgebraAndOwlTakeItToo() throws IOException {
    String both = folder.resolve("both.gsq").toString();
    assertSays(0, Run.of("intersect", many(), one(), "-o", both));
    assertSays(0, Run.of("equivalent", both, one()), "holds");
    assertSays(0, Run.of("disjoint", one(), "some(b)", "--engine", "hermit"), "holds");
  }

  @Test
  void itDoesNotMixWithJson() throws IOException {
    assertSays(2, Run.of("contained", one(), "$.a"), "cannot be about both");
  }
}
