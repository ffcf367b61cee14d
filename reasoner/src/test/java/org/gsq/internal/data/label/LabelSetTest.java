package org.gsq.internal.data.label;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Sample;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.tree.Pred;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.gsq.testing.Naive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelSetTest {
  private static final Budget BUDGET = Budget.unlimited();
  private static final List<Constant> PROBES = probes();

  private static List<Constant> probes() {
    List<Constant> probes =
        new ArrayList<>(
            List.of(
                Constant.TRUE,
                Constant.FALSE,
                Constant.NULL,
                Constant.ARRAY,
                Constant.index(0),
                Constant.index(7)));
    for (String text : List.of("", "a", "b", "c", "aa", "ab", "ba", "bb", "aab", "abc", "cccc")) {
      probes.addAll(List.of(Constant.symbol(text), Constant.string(text)));
    }
    IntStream.rangeClosed(-30, 50)
        .forEach(quarters -> probes.add(Constant.number(BigDecimal.valueOf(quarters * 25L, 2))));
    return probes;
  }

  private static String pred(Generator random, int depth) {
    if (depth == 0) {
      return random.pick(
          "a",
          "ab",
          "\"a\"",
          "\"\"",
          "1",
          "2",
          "1.5",
          "true",
          "null",
          "[0]",
          "[]",
          "_",
          "$symbol",
          "$string",
          "$number",
          "$integer",
          "$boolean",
          "$scalar",
          "$index",
          "< 2",
          "<= 1",
          "> 1",
          ">= 2",
          "> -3",
          "< 7",
          "multipleOf(2)",
          "multipleOf(3)",
          "multipleOf(0.5)",
          "multipleOf(1.5)",
          "length(0, 1)",
          "length(2, _)",
          "length(0, 0)",
          "matches(\"^a\")",
          "matches(\"b$\")",
          "matches(\"^[ab]$\")",
          "named(\"^ab?$\")");
    }
    return random.number(5) == 0
        ? "not " + pred(random, depth - 1)
        : "("
            + pred(random, depth - 1)
            + random.pick(" and ", " and not ", " or ")
            + pred(random, depth - 1)
            + ")";
  }

  private static Pred parse(String text) {
    return Loader.pred(new Source("test", text));
  }

  private static LabelSet set(String text) {
    return new Compiler().labels(parse(text));
  }

  @Test
  void membershipEmptinessAndSamplesAgreeWithTheReference() {
    Fixtures.forSeeds(
        2000,
        random -> {
          String text = pred(random, 3);
          Pred pred = parse(text);
          LabelSet set = set(text);
          List<Constant> members =
              PROBES.stream().filter(label -> Naive.admits(pred, label)).toList();
          assertEquals(members, PROBES.stream().filter(set::contains).toList(), text);
          Sample<Constant> sample = set.sample(8, BUDGET);
          assertTrue(sample.members().stream().allMatch(label -> Naive.admits(pred, label)), text);
          assertEquals(sample.members().size(), Set.copyOf(sample.members()).size(), text);
          assertTrue(
              sample.exhaustive()
                  ? sample.members().containsAll(members)
                  : sample.members().size() == 8,
              text);
          assertEquals(sample.members().isEmpty(), set.isEmpty(BUDGET), text);
        });
  }

  @Test
  void classesPartitionTheLabelsAndRespectEveryTest() {
    Fixtures.forSeeds(
        300,
        random -> {
          LabelSet within = random.number(2) == 0 ? LabelSet.ALL : set(pred(random, 1));
          List<LabelSet> tests = Stream.generate(() -> set(pred(random, 1))).limit(4).toList();
          List<LabelClass> classes = LabelClass.split(within, tests, BUDGET);
          for (Constant label : PROBES) {
            List<LabelClass> holders =
                classes.stream().filter(labels -> labels.labels().contains(label)).toList();
            assertEquals(within.contains(label) ? 1 : 0, holders.size());
            holders.forEach(
                holder ->
                    tests.forEach(test -> assertEquals(test.contains(label), holder.isIn(test))));
          }
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '\'',
      textBlock =
          """
      $integer and > 1 and < 2; 0
      $integer and >= 1900 and < 1903; 3
      multipleOf(4) and multipleOf(6) and not multipleOf(12); 0
      multipleOf(0.1) and >= 0.3 and <= 0.3; 1
      multipleOf(1e30) and > 0 and < 3e30; 2
      multipleOf(0); 1
      $boolean or null; 3
      not ($symbol or $scalar or $index); 1
      length(0, 0); 1
      length(3, 2); 0
      matches("^[ab]{2}$") and not "ab"; 3
      named("^a$") and not a; 0
      > 1e-1000 and < 2e-1000; 100
      """)
  void countsItsMembersUpToABound(String text, int expected) {
    assertEquals(expected, set(text).sample(100, BUDGET).members().size());
  }

  @Test
  void tenThousandFieldsSplitIntoTenThousandClassesAndTheRest() {
    List<LabelSet> fields =
        IntStream.range(0, 10_000).mapToObj(i -> LabelSet.of(Constant.symbol("f" + i))).toList();
    assertEquals(10_001, LabelClass.split(LabelSet.ALL, fields, BUDGET).size());
    assertEquals(2, LabelClass.split(LabelSet.ALL, List.of(LabelSet.union(fields)), BUDGET).size());
  }
}
