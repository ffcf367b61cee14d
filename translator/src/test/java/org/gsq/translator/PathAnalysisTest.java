package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Selector;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathAnalysisTest {
  private static final String SHOP =
      "{'type':'object','additionalProperties':false,'properties':{'items':{'type':'array','items':{'type':'object','required':['price'],'properties':{'price':{'type':'number','minimum':0},'name':{'type':'string'}}}}}}";

  @TempDir Path folder;

  private Schema load(String text) {
    return JsonFixtures.schema(Gsq.loader(), folder, json(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "$.items[?@.price > 5]; ~~; $.items[?@.price > 5]",
        "$.itmes[0]; dead-step 3, never-matches 1; false",
        "$.items[?@.pirce > 5].name; undeclared-step 12; $.items[?@.pirce > 5].name",
        "$.items[?@.price >= 0].name; guaranteed 10; $.items[*].name",
        "$.items[?@.price < 0 || @.name == 'x']; dead-branch 10; $.items[?@.name == \"x\"]",
        "$.items[?!(@.name.first) && @.price == 1]; dead-step 19; $.items[?@.price == 1]",
        "$.items[?@.price > 1 && (@.price > 2)]; redundant 10; $.items[?@.price > 2]",
        "$.items[?@.name || @.name]; redundant 10; $.items[?@.name]",
        "$['items','other'][1:]; dead-step 11; $.items[1:]"
      })
  void findingsHaveTheirKindsAndColumns(String path, String findings, String simpler) {
    Reasoner reasoner = Reasoner.create().withAssumption(load(SHOP));
    Query query = Query.jsonPath(path);
    assertEquals(
        findings,
        reasoner.analyze(List.of(query)).stream()
            .map(finding -> finding.kind() + " " + finding.column())
            .collect(Collectors.joining(", ")));
    Query result = reasoner.optimize(query);
    assertEquals(simpler, result.asJsonPath().orElse(result.toString()));
  }

  @Test
  void aJsonQueryLeavesTheOthersOverAllGraphs() {
    assertEquals(
        List.of(),
        Reasoner.create()
            .analyze(List.of(Query.jsonPath("$.a"), Query.parse("count(author) >= 2"))));
  }

  @Test
  void anOptimizedPathSelectsTheSameValues() {
    Fixtures.forSeeds(
        250,
        random -> {
          String schema = RandomJson.schema(random, 2, false).replace("'uniqueItems'", "'title_'");
          Reasoner reasoner = Reasoner.create().withAssumption(load(schema));
          String path = "$" + RandomJson.path(random, 2);
          Optional<String> simpler = reasoner.optimize(Query.jsonPath(path)).asJsonPath();
          for (String further : List.of("", ".mark", "[?@ == 7]")) {
            assertEquals(
                Verdict.HOLDS,
                reasoner
                    .equivalent(
                        Query.jsonPath(path + further),
                        simpler.map(text -> Query.jsonPath(text + further)).orElse(Query.FALSE))
                    .verdict(),
                schema + " " + path + " " + simpler);
          }
        });
  }

  @Test
  void theDeadPartsOfAJsonSchemaAreFound() {
    Schema schema =
        load(
            "{'properties':{'a':{'type':'string','enum':[1]}},\n'type':'object',\n'anyOf':[{'type':'null'},{'required':['b']}]}");
    assertEquals(
        Set.of("dead-step 1", "dead-branch 3"),
        Reasoner.create().analyze(List.of(schema)).stream()
            .map(finding -> finding.kind() + " " + finding.line())
            .collect(Collectors.toSet()));
  }

  @Test
  void pruningByAJsonSchemaSelectsTheSameDocuments() {
    Fixtures.forSeeds(
        200,
        random -> {
          Schema schema = load(RandomJson.schema(random, 2, false));
          Query query =
              random.number(2) == 0
                  ? Query.jsonPath("$" + RandomJson.path(random, 1))
                  : Query.parse(random.rich(true).formula(3));
          Selector selector = Reasoner.create().withAssumption(schema).selector(query);
          for (int i = 0; i < 20; i++) {
            Graph document = JsonFixtures.document(json(RandomJson.value(random, 3)));
            assertEquals(
                query.and(schema).matches(document),
                selector.test(document).verdict() == Verdict.HOLDS,
                query + " on " + document);
          }
        });
  }
}
