package org.gsq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;

class JustificationTest {
  private static final Reasoner REASONER = Reasoner.create();

  private static List<String> texts(Answer answer) {
    return answer.why().orElseThrow().parts().stream().map(Justification.Part::text).toList();
  }

  @Test
  void theReasonsLeaveOutWhatPlaysNoPart() {
    Definitions file =
        Gsq.parse(
            """
    schema S {
      r {
        one id -> $integer,
        part -> p
      }
      p { optional size -> $number and > 0, one name -> $string }
    }
    """);
    Answer dead =
        REASONER
            .withAssumption(file.schema("S"))
            .satisfiable(Query.parse("some(id) and some(part, some(name) and some(size / < 0))"));
    assertEquals(
        List.of(
            "some(part, ...)", "some(size / < 0)", "part -> p", "optional size -> $number and > 0"),
        texts(dead));
    assertEquals(
        List.of(1, 1, 4, 6),
        dead.why().orElseThrow().parts().stream().map(Justification.Part::line).toList());
  }

  @Test
  void eachQuestionHasReasonsJustWhenItHasNoWitness() {
    Query both = Query.parse("some(a) and some(b)");
    assertEquals(
        List.of("some(a)", "some(a | c)"),
        texts(REASONER.contained(both, Query.parse("no(d) or some(a | c)"))));
    assertEquals(
        List.of("no(b)", "some(b)"),
        texts(REASONER.disjoint(both, Query.parse("no(b) and no(c)"))));
    assertEquals(
        Set.of("no(a)", "count(a) = 0"),
        Set.copyOf(texts(REASONER.equivalent(Query.parse("no(a)"), Query.parse("count(a) = 0")))));
    assertEquals(Optional.empty(), REASONER.satisfiable(both).why());
    assertFalse(REASONER.satisfiable(both).hasReasons());
  }

  /** A piece of text on a line of its own, and what stands there if it is left out. */
  private record Line(String text, String otherwise) {}

  private static Line fixed(String text) {
    return new Line(text, text);
  }

  private static String text(List<Line> lines, Set<Integer> kept) {
    return IntStream.range(0, lines.size())
        .mapToObj(i -> kept.contains(i + 1) ? lines.get(i).text() : lines.get(i).otherwise())
        .collect(Collectors.joining("\n"));
  }

  private static String atom(Generator random) {
    return random
        .pick(
            "some(%s)",
            "no(%s)", "count(%s) >= 2", "count(%s) <= 1", "only(%s)", "some(a / %s)", "no(_* / %s)")
        .formatted(random.pred());
  }

  private static Answer ask(String text) {
    Definitions file = Gsq.parse(text);
    return REASONER.withAssumption(file.schema("S")).satisfiable(file.query("Q"));
  }

  /** The test leaves things out of the text itself, and asks again. */
  @Test
  void theSetSufficesAndNoMemberCanGo() {
    int[] justified = {0};
    Fixtures.forSeeds(
        400,
        random -> {
          List<Line> lines = new ArrayList<>(List.of(fixed("schema S {")));
          for (int node = 0; node < 2; node++) {
            lines.add(fixed("n" + node + " { not (a or b) -> any,"));
            for (String label : List.of("a", "b")) {
              lines.add(new Line(label + " -> n" + random.number(2) + ",", label + " -> any,"));
            }
            IntStream.range(0, random.number(4))
                .forEach(i -> lines.add(new Line("require " + atom(random) + ",", "")));
            lines.add(fixed("}"));
          }
          lines.add(fixed("} query Q = true"));
          for (int i = 1 + random.number(3); i > 0; i--) {
            lines.add(fixed("and ("));
            lines.add(new Line(atom(random), "true"));
            lines.add(fixed("or not ("));
            lines.add(new Line(atom(random), "false"));
            lines.add(fixed("))"));
          }
          Answer answer =
              ask(
                  text(
                      lines,
                      IntStream.rangeClosed(1, lines.size()).boxed().collect(Collectors.toSet())));
          if (answer.verdict() == Verdict.HOLDS) {
            return;
          }
          Justification why = answer.why().orElseThrow();
          Set<Integer> kept =
              why.parts().stream().map(Justification.Part::line).collect(Collectors.toSet());
          assertTrue(why.isMinimal());
          assertEquals(Verdict.FAILS, ask(text(lines, kept)).verdict(), why::toString);
          for (int member : kept) {
            Set<Integer> fewer = new HashSet<>(kept);
            fewer.remove(member);
            assertEquals(
                Verdict.HOLDS,
                ask(text(lines, fewer)).verdict(),
                () -> why + " without line " + member);
          }
          justified[0]++;
        });
    assertTrue(justified[0] > 80, () -> justified[0] + " were justified");
  }

  @Test
  void anyFormulaWithoutAModelHasMinimalReasons() {
    Fixtures.forSeeds(
        300,
        random -> {
          Schema schema = Gsq.parse(random.schema("S", random.style())).schema("S");
          Answer answer =
              REASONER
                  .withAssumption(random.number(3) == 0 ? schema.declaredOnly() : schema)
                  .contained(Query.parse(random.formula(3)), Query.parse(random.formula(2)));
          assertEquals(
              answer.verdict() == Verdict.HOLDS,
              answer.why().filter(Justification::isMinimal).isPresent());
        });
  }
}
