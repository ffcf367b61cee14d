package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.gsq.Algebra;
import org.gsq.Answer;
import org.gsq.Definitions;
import org.gsq.Dialect;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The algebra on JSON Schemas, and the writing of JSON Schemas. */
class JsonAlgebraTest {
  private static final Reasoner REASONER = Reasoner.create().withJsonOnly(true);
  private static final Algebra ALGEBRA = Algebra.of(REASONER);

  @TempDir Path folder;
  private final List<Verdict> proofs = new ArrayList<>();

  private Schema load(String text) {
    return JsonFixtures.schema(Gsq.loader(), folder, text);
  }

  private static String written(Query query) {
    return Export.of(query, "Q").text(ExportFormat.JSON_SCHEMA);
  }

  /** Compares by the solver, and on sample documents by the model checker. */
  private void assertAlike(Query expected, Query actual, Generator random, String context) {
    Answer answer = REASONER.equivalent(expected, actual);
    assertNotEquals(Verdict.FAILS, answer.verdict(), context + "\n" + answer);
    proofs.add(answer.verdict());
    for (int i = 0; i < 10; i++) {
      Graph document = JsonFixtures.document(json(RandomJson.value(random, 2)));
      assertEquals(
          expected.matches(document), actual.matches(document), context + " on " + document);
    }
  }

  private void assertNearlyAllProved(int least) {
    int proved = Collections.frequency(proofs, Verdict.HOLDS);
    assertTrue(proved >= least && proved > 0.98 * proofs.size(), proved + " of " + proofs.size());
  }

  @Test
  void aWrittenSchemaMeansWhatWasRead() {
    Fixtures.forSeeds(
        300,
        random -> {
          String text = json(RandomJson.schema(random, 3, false));
          Schema schema = load(text);
          String copy = written(schema);
          assertAlike(schema, load(copy), random, text + "\n" + copy);
          Predicate<String> independent =
              JsonFixtures.independent(Dialect.DRAFT_2020_12, JsonFixtures.tree(copy));
          for (int i = 0; i < 5 && !copy.contains("uniqueItems"); i++) {
            String document = json(RandomJson.value(random, 2));
            assertEquals(
                schema.matches(JsonFixtures.document(document)),
                independent.test(document),
                copy + document);
          }
        });
    assertNearlyAllProved(290);
  }

  @Test
  void aGsqSchemaOrQueryIsWrittenExactlyOrRefused() {
    Fixtures.forSeeds(
        400,
        random -> {
          random.rich(random.number(2) == 0);
          Definitions file =
              Gsq.parse(
                  random.number(2) == 0
                      ? random.schema("S", Generator.Style.FULL)
                      : "query S = " + random.formula(3));
          String text;
          try {
            text = written(file.query("S"));
          } catch (GsqException e) {
            assertTrue(
                e.problem().matches("JSON Schema cannot express .*|S has no JSON Schema.*"),
                e.problem());
            return;
          }
          assertAlike(file.query("S"), load(text), random, file + text);
        });
    assertNearlyAllProved(250);
  }

  @Test
  void intersectionUnionAndMinimisationAreExact() {
    Fixtures.forSeeds(
        200,
        random -> {
          List<String> texts =
              List.of(
                  json(RandomJson.schema(random, 2, false)),
                  json(RandomJson.schema(random, 2, false)));
          Schema left = load(texts.get(0));
          Schema right = load(texts.get(1));
          Schema both = ALGEBRA.intersect(left, right);
          assertAlike(left.and(right), load(written(both)), random, "intersect " + texts);
          assertAlike(
              left.or(right), load(written(ALGEBRA.union(left, right))), random, "union " + texts);
          assertAlike(left, ALGEBRA.minimize(left), random, "minimize " + texts);
          Answer wider = REASONER.contained(left, ALGEBRA.determinize(left));
          assertNotEquals(Verdict.FAILS, wider.verdict(), texts.toString());
          proofs.add(wider.verdict());
          String gsq;
          try {
            gsq = Export.of(both, "Both").text(ExportFormat.GSQ);
          } catch (GsqException e) {
            assertTrue(e.problem().startsWith("GSQ cannot express '"), e.problem());
            return;
          }
          assertAlike(both, Gsq.parse(gsq).query(both.toString()), random, gsq);
        });
    assertNearlyAllProved(950);
  }

  @Test
  void aFragmentIsADocumentThatConformsAndAllOfOneThatDoes() {
    List<Graph> cut = new ArrayList<>();
    Fixtures.forSeeds(
        400,
        random -> {
          String text = json(RandomJson.schema(random, 2, false));
          Schema schema = load(text);
          Graph document = JsonFixtures.document(json(RandomJson.value(random, 3)));
          Optional<Graph> part =
              assertDoesNotThrow(
                  () -> ALGEBRA.fragment(document, schema), text + " on " + document);
          part.ifPresent(graph -> assertTrue(schema.matches(graph), text));
          if (schema.matches(document)) {
            assertEquals(
                Optional.empty(), ALGEBRA.bisimulationGap(document, part.orElseThrow()), text);
          } else {
            part.ifPresent(cut::add);
          }
        });
    assertTrue(cut.size() > 10, cut::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '~',
      textBlock =
          """
      {'items':{'type':'number'}} | [1, 'a', 2] | [1, 2]
      {'prefixItems':[{},{'type':'number'}]} | [1, 'a', 2] | [1]
      {'additionalProperties':{'maxLength':1}} | {'a': 'b', 'c': 'long'} | {'a': 'b'}
      {'properties':{'a':{'anyOf':[{'maxItems':1},{'maxItems':2}]}}} | {'a': [1, 2]} | {'a': [1, 2]}
      """)
  void aFragmentDropsWholeMembers(String schema, String document, String part) {
    Graph cut =
        ALGEBRA.fragment(JsonFixtures.document(json(document)), load(json(schema))).orElseThrow();
    assertEquals(json(part) + "\n", Export.of(cut, "G").text(ExportFormat.JSON));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '~',
      textBlock =
          """
      {'type':'array','uniqueItems':true} | uniqueItems
      {'type':'string','maxLength':9223372036854775807} | maxLength
      {'type':'array','maxItems':9223372036854775807} | maxItems
      """)
  void whatGsqCannotSayIsKeptInJsonSchemaAndElseRefusedByName(String text, String keyword) {
    Schema minimal = ALGEBRA.minimize(load(json(text)));
    var copy = (ObjectNode) JsonFixtures.tree(written(minimal));
    copy.remove("$schema");
    assertEquals(JsonFixtures.tree(json(text)), copy);
    GsqException refusal =
        assertThrows(GsqException.class, () -> Export.of(minimal, "M").text(ExportFormat.GSQ));
    assertTrue(
        refusal.problem().startsWith("GSQ cannot express '" + keyword + "'") && refusal.line() == 1,
        refusal.getMessage());
  }
}
