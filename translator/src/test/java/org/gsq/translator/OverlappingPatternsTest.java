package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Answer;
import org.gsq.Compatibility;
import org.gsq.Dialect;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code unevaluatedProperties} beside options whose patterns overlap in every way. */
class OverlappingPatternsTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final String LETTERS = "abcdefgh";
  private static final List<String> TYPES =
      List.of("'integer'", "'number'", "'string'", "['string','number']");

  @TempDir Path folder;

  private static String text(
      IntFunction<String> pattern, IntFunction<String> type, int width, String rest) {
    return json(
        IntStream.range(0, width)
            .mapToObj(
                i ->
                    "{'patternProperties':{'%s':{'type':%s}}}"
                        .formatted(pattern.apply(i), type.apply(i)))
            .collect(
                Collectors.joining(",", "{'anyOf':[", "],'unevaluatedProperties':" + rest + "}")));
  }

  private static String text(List<Integer> types, String rest) {
    return text(i -> LETTERS.substring(i, i + 1), i -> TYPES.get(types.get(i)), types.size(), rest);
  }

  private static String document(Generator random) {
    return json(
        IntStream.range(0, random.number(4))
            .mapToObj(
                i ->
                    "'%d%s%s':%s"
                        .formatted(
                            i,
                            "abcdefghz".charAt(random.number(9)),
                            "abcdefghzzzz".charAt(random.number(12)),
                            List.of("1", "1.5", "'x'", "null").get(random.number(4))))
            .collect(Collectors.joining(",", "{", "}")));
  }

  private Schema load(String text) {
    return JsonFixtures.schema(Gsq.loader(), folder, text);
  }

  private static Predicate<String> independent(String text) {
    return JsonFixtures.independent(Dialect.DRAFT_2020_12, JsonFixtures.tree(text));
  }

  @Test
  void validationAndContainmentAgreeWithAnIndependentValidator() {
    Map<Verdict, Integer> tally = new EnumMap<>(Verdict.class);
    Fixtures.forSeeds(
        30,
        random -> {
          List<Integer> types = new ArrayList<>();
          LETTERS.chars().forEach(letter -> types.add(random.number(4)));
          List<String> rests = List.of("false", "false", "{'type':'null'}");
          String before = text(types, rests.get(random.number(3)));
          types.set(random.number(types.size()), random.number(4));
          String after = text(types, rests.get(random.number(3)));
          Schema narrow = load(before);
          Predicate<String> accepted = independent(before);
          Predicate<String> separates = accepted.and(independent(after).negate());
          Answer answer = REASONER.contained(narrow, load(after));
          tally.merge(answer.verdict(), 1, Integer::sum);
          assertNotEquals(Verdict.UNKNOWN, answer.verdict(), before + after);
          answer
              .document()
              .ifPresent(witness -> assertTrue(separates.test(witness), before + after + witness));
          for (int i = 0; i < 100; i++) {
            String document = document(random);
            assertEquals(
                accepted.test(document),
                narrow.matches(JsonFixtures.document(document)),
                before + document);
            assertFalse(
                answer.verdict() == Verdict.HOLDS && separates.test(document),
                before + after + document);
          }
        });
    assertTrue(tally.get(Verdict.HOLDS) > 5 && tally.get(Verdict.FAILS) > 5, tally.toString());
  }

  @Test
  void manyPatternsAreComparedOneByOne() {
    Schema narrow = load(text(i -> "v" + i + "_", i -> "'integer'", 24, "false"));
    Schema wide = load(text(i -> "v" + i + "_", i -> "'number'", 24, "false"));
    assertEquals(Verdict.HOLDS, REASONER.contained(narrow, wide).verdict());
    assertEquals(Verdict.FAILS, REASONER.contained(wide, narrow).verdict());
  }

  @Test
  void aFailureNamesTheProperty() {
    Schema schema = load(text(Collections.nCopies(8, 0), "false"));
    assertEquals(
        "the property \"b\" is covered by no option that matches",
        REASONER
            .satisfies(JsonFixtures.document(json("{'a':1,'b':null}")), schema)
            .violation()
            .orElseThrow()
            .problem());
  }

  @Test
  void eachBreakIsListedOnceAndTheListIsComplete() {
    String before =
        text(Collections.nCopies(8, 2), "false")
            .replaceFirst("\\{", json("{'properties':{'z':{'\\$ref':'#'}},"));
    Compatibility changed =
        REASONER.compatibility(
            load(before),
            load(before.replace(json("'c':{'type':'string'}"), json("'c':{'type':'null'}"))));
    assertEquals(List.of(1, Optional.empty()), List.of(changed.breaks().size(), changed.doubt()));
    Schema other =
        load(json("{'properties':{'y':{'type':'integer'}},'additionalProperties':false}"));
    assertEquals(1, REASONER.compatibility(other, load(before)).breaks().size());
  }
}
