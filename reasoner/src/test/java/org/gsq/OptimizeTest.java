package org.gsq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimizeTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final Schema PAPER =
      Gsq.parse(
              """
    schema Paper {
      paper { one title -> $string, optional year -> $integer, section -> section, cites -> paper }
      section { one text -> $string }
    }
    """)
          .schema("Paper");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "every(section, some(year) iff no(cites)); no(section)",
        "some(_ / text); some(section / text)",
        "some(_* / text / \"x\"); some(cites* / section / text / \"x\")",
        "some(_* / year / > 2000); some(cites* / year / > 2000)",
        "every(_+ / year, some(> 0)); every(cites+ / year, some(> 0))",
        "some(section / _* / \"x\"); some(section / text / \"x\")",
        "some(cites / _ / \"x\"); some(cites / title / \"x\")"
      })
  void wildcardsBecomeThePathsThatExist(String formula, String narrower) {
    Reasoner reasoner = REASONER.withAssumption(PAPER.declaredOnly());
    Query bare = Query.parse("no(_* / named(\"^@\"))");
    assertEquals(narrower, reasoner.andAssumption(bare).optimize(Query.parse(formula)).toString());
  }

  @Test
  void oneRunReachesTheFixedPoint() {
    assertEquals(
        "only(b)", REASONER.optimize(Query.parse("only(not a) and only(a or b)")).toString());
  }

  private static String connected(Generator random, int depth) {
    return depth == 0
        ? random.formula(random.number(2))
        : switch (random.number(5)) {
          case 0, 1 ->
              "(" + connected(random, depth - 1) + " iff " + connected(random, depth - 1) + ")";
          case 2 ->
              "(count("
                  + random.pred()
                  + " and to("
                  + connected(random, depth - 1)
                  + ")) "
                  + random.pick("= 1", "!= 1", "< 2", ">= 2", "= 0")
                  + ")";
          case 3 ->
              random.pick("some", "every", "no")
                  + "("
                  + random.pick("_*", "_", "a / _+", "_* / b")
                  + ", "
                  + connected(random, depth - 1)
                  + ")";
          default ->
              "("
                  + connected(random, depth - 1)
                  + random.pick(" and ", " or ", " implies ")
                  + connected(random, depth - 1)
                  + ")";
        };
  }

  @Test
  void formulasWithIffAndCountsKeepTheirMeaningAndStayPut() {
    Fixtures.forSeeds(
        300,
        random -> {
          Schema schema = Gsq.parse(random.schema("S", random.style())).schema("S");
          Reasoner reasoner =
              REASONER.withAssumption(random.number(2) == 0 ? schema : schema.declaredOnly());
          Query query = Query.parse(connected(random, 1 + random.number(2)));
          String simpler = reasoner.optimize(query).toString();
          assertEquals(
              Verdict.HOLDS,
              reasoner.equivalent(query, Query.parse(simpler)).verdict(),
              query + " / " + simpler);
          assertEquals(
              simpler, reasoner.optimize(Query.parse(simpler)).toString(), query::toString);
        });
  }

  @Test
  void whatMatchesOnlyThroughUndeclaredEdgesIsReported() {
    Function<String, List<String>> kinds =
        formula ->
            REASONER.withAssumption(PAPER).analyze(List.of(Query.parse(formula))).stream()
                .map(finding -> finding.kind() + " " + finding.column())
                .toList();
    assertEquals(List.of("undeclared-step 11"), kinds.apply("some(_* / password / secret)"));
    assertEquals(
        List.of("undeclared-only 1"),
        kinds.apply("some(title, count(_) > 1 and no(`@language` or `@type`))").subList(0, 1));
    assertEquals(List.of(), kinds.apply("some(title / `@language` / \"en\")"));
  }

  @Test
  void witnessesKeepToWhatIsDeclaredWhereAnyCan() {
    Answer stray = REASONER.contained(PAPER, Query.parse("every(_* / year, some($integer))"));
    assertEquals(Verdict.FAILS, stray.verdict());
    assertTrue(stray.needsUndeclaredData());
    Fixtures.forSeeds(
        200,
        random -> {
          Schema schema =
              Gsq.parse(random.rich(true).schema("S", Generator.Style.FULL)).schema("S");
          Query query = Query.parse(random.formula(3));
          Answer answer = REASONER.contained(schema, query);
          assertEquals(
              answer.verdict() == Verdict.FAILS
                  && REASONER.contained(schema.declaredOnly(), query).verdict() == Verdict.HOLDS,
              answer.needsUndeclaredData());
          answer
              .witness()
              .ifPresent(
                  witness ->
                      assertEquals(
                          !answer.needsUndeclaredData(), schema.declaredOnly().matches(witness)));
        });
  }
}
