package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.gsq.translator.RandomJson.schema;
import static org.gsq.translator.RandomJson.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Dialect;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonPropertyTest {
  private static final Reasoner REASONER = Reasoner.create();

  @TempDir Path folder;

  private Schema load(String text) {
    return JsonFixtures.schema(Gsq.loader(), folder, text);
  }

  @Test
  void validationAgreesWithAnIndependentValidator() {
    Fixtures.forSeeds(
        500,
        random -> {
          String text = json(schema(random, 2, false));
          Schema schema = load(text);
          Predicate<String> independent =
              JsonFixtures.independent(Dialect.DRAFT_2020_12, JsonFixtures.tree(text));
          for (int i = 0; i < 15; i++) {
            String document = json(value(random, 2));
            if (text.contains("uniqueItems") && document.contains("{")) {
              // That validator applies uniqueItems to the members of objects too.
              continue;
            }
            assertEquals(
                independent.test(document) ? Verdict.HOLDS : Verdict.FAILS,
                REASONER.satisfies(JsonFixtures.document(document), schema).verdict(),
                text + " on " + document);
          }
        });
  }

  @Test
  void aDocumentThatSeparatesTwoSchemasIsNeverMissed() {
    Map<Verdict, Integer> tally = new EnumMap<>(Verdict.class);
    Fixtures.forSeeds(
        600,
        random -> {
          List<String> texts =
              List.of(
                  json(schema(random, 2, false)),
                  json(schema(random, 2, false)),
                  json(schema(random, 1, false)));
          Query narrow = load(texts.get(0)).and(load(texts.get(1)));
          Query wide = load(texts.get(2));
          Answer answer = REASONER.contained(narrow, wide);
          tally.merge(answer.verdict(), 1, Integer::sum);
          assertTrue(
              answer.reason().orElse("uniqueItems").contains("uniqueItems"), answer + " " + texts);
          Query separates = narrow.and(wide.not());
          answer
              .document()
              .ifPresent(
                  witness ->
                      assertTrue(
                          separates.matches(JsonFixtures.document(witness)), texts.toString()));
          for (int i = 0; answer.verdict() == Verdict.HOLDS && i < 60; i++) {
            assertFalse(
                separates.matches(JsonFixtures.document(json(value(random, 2)))), texts.toString());
          }
        });
    assertTrue(
        tally.get(Verdict.HOLDS) > 100
            && tally.get(Verdict.FAILS) > 100
            && tally.getOrDefault(Verdict.UNKNOWN, 0) * 100 < tally.get(Verdict.FAILS),
        tally.toString());
  }

  @Test
  void whatHoldsOfSomeDocumentIsSatisfiableOverJson() {
    Map<Verdict, Integer> tally = new EnumMap<>(Verdict.class);
    Fixtures.forSeeds(
        500,
        random -> {
          Graph document = JsonFixtures.document(json(value(random.rich(true), 3)));
          Query query =
              IntStream.range(0, 6)
                  .mapToObj(
                      i ->
                          i % 2 == 0
                              ? load(json(schema(random, 2, false)))
                              : Query.parse(random.formula(3)))
                  .map(part -> part.matches(document) ? part : part.not())
                  .reduce(Query::and)
                  .orElseThrow();
          Answer answer = REASONER.satisfiable(query);
          tally.merge(answer.verdict(), 1, Integer::sum);
          assertTrue(
              answer.verdict() == Verdict.HOLDS
                  || answer.reason().orElse("").contains("uniqueItems"),
              answer::toString);
        });
    assertTrue(
        tally.getOrDefault(Verdict.UNKNOWN, 0) * 100 < tally.get(Verdict.HOLDS), tally.toString());
  }

  @Test
  void reasoningAboutOneDocumentAgreesWithValidation() {
    Fixtures.forSeeds(
        500,
        random -> {
          String document = json(value(random, 3));
          String text = json(schema(random, 3, false));
          Query query =
              random.rich(true).number(3) == 0 ? Query.parse(random.formula(4)) : load(text);
          assertEquals(
              query.matches(JsonFixtures.document(document)) ? Verdict.HOLDS : Verdict.FAILS,
              REASONER.contained(load("{\"const\":" + document + "}"), query).verdict(),
              text + " " + query + " on " + document);
        });
  }

  @Test
  void everyBreakIsRealAndDeclaredOnlyNeverAddsOne() {
    Map<Verdict, Integer> tally = new EnumMap<>(Verdict.class);
    Fixtures.forSeeds(
        200,
        random -> {
          Schema before = load(json(schema(random, 2, false)));
          Schema after = load(json(schema(random, 2, false)));
          List<Answer> breaks = REASONER.breaks(before, after);
          assertEquals(REASONER.contained(before, after).verdict(), breaks.get(0).verdict());
          tally.merge(breaks.get(0).verdict(), 1, Integer::sum);
          for (Answer found :
              Stream.concat(breaks.stream(), REASONER.breaks(before.declaredOnly(), after).stream())
                  .filter(answer -> answer.verdict() == Verdict.FAILS)
                  .toList()) {
            assertTrue(
                before.and(after.not()).matches(found.witness().orElseThrow())
                    && found.violation().isPresent());
          }
        });
    assertTrue(
        tally.get(Verdict.HOLDS) > 10
            && tally.getOrDefault(Verdict.UNKNOWN, 0) * 100 < tally.get(Verdict.FAILS),
        tally.toString());
  }
}
