package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gsq.Answer;
import org.gsq.Change;
import org.gsq.Changes;
import org.gsq.Comparison;
import org.gsq.Contract;
import org.gsq.Dialect;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.Violation;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The list of breaks is complete, and has each change once. */
class BreakListTest {
  private static Changes compare(Object old, Object current) {
    return Comparison.of(Reasoner.create()).compare(contract(old), contract(current));
  }

  private static Contract contract(Object text) {
    return Contract.of(Gsq.parseJsonSchema(text.toString()), "s");
  }

  private static Violation violation(Change change) {
    return change.answer().violation().orElseThrow();
  }

  /**
   * Returns a schema with one keyword on each line, and in which dropping a keyword never rejects
   * more.
   */
  private static String schema(Generator random, int depth) {
    Map<String, String> keywords = new LinkedHashMap<>();
    for (int i = 1 + random.number(3); i > 0; i--) {
      String keyword =
          switch (random.number(depth == 0 ? 4 : 8)) {
            case 0 ->
                "'type':" + random.pick("'object'", "'array'", "'integer'", "['string','object']");
            case 1 ->
                "'"
                    + random.pick("min", "max")
                    + random.pick("Items", "Properties", "Length", "imum")
                    + "':"
                    + random.number(3);
            case 2 -> random.pick("'required':['a']", "'required':['b']", "'pattern':'^a'");
            case 3 -> "'enum':[" + RandomJson.value(random, 0) + ",7]";
            case 4 -> "'prefixItems':[" + schema(random, depth - 1) + "]";
            case 5 -> "'dependentSchemas':{'b':" + schema(random, depth - 1) + "}";
            case 6 ->
                "'"
                    + random.pick("anyOf", "allOf")
                    + "':["
                    + schema(random, depth - 1)
                    + ","
                    + schema(random, depth - 1)
                    + "]";
            default -> "'if':{'required':['a']},'then':" + schema(random, depth - 1);
          };
      keywords.putIfAbsent(keyword.substring(0, keyword.indexOf(':')), keyword);
    }
    return "{\n" + String.join(",\n", keywords.values()) + "}";
  }

  @Test
  void withTheListedRulesWaivedContainmentHolds() {
    int[] breaks = new int[1];
    Fixtures.forSeeds(
        150,
        random -> {
          String old =
              json(RandomJson.schema(random, 2, false))
                  .replace("\"uniqueItems\":true", "\"title\":\"t\"");
          String current = json(schema(random, 2));
          Changes changes =
              Comparison.of(Reasoner.create()).compare(contract(old), contract(current));
          assertTrue(changes.isComplete(), changes.toString());
          String[] lines = current.split("\n", -1);
          for (Change change : changes.breaks()) {
            String example = change.example().orElseThrow();
            assertTrue(
                JsonFixtures.independent(Dialect.DRAFT_2020_12, JsonFixtures.tree(old))
                    .test(example),
                example);
            assertFalse(
                JsonFixtures.independent(Dialect.DRAFT_2020_12, JsonFixtures.tree(current))
                    .test(example),
                example);
            int line = change.line() - 1;
            lines[line] = lines[line].replaceFirst("^\"(?!x-)", "\"x-");
            breaks[0]++;
          }

          String waived = String.join("\n", lines);
          Answer rest =
              Reasoner.create().contained(Gsq.parseJsonSchema(old), Gsq.parseJsonSchema(waived));
          assertEquals(Verdict.HOLDS, rest.verdict(), old + "\n" + waived + "\n" + rest);
        });
    assertTrue(breaks[0] > 150);
  }

  /** Builds a tree of choices, and notes the numbers that have a bound. */
  private static ObjectNode choices(Generator random, int depth, List<ObjectNode> bounded) {
    ObjectNode node = JsonFixtures.JSON.createObjectNode();
    if (depth == 0) {
      bounded.add(node);
      return node.put("type", "integer").put("maximum", 9);
    }
    String keyword = random.pick("anyOf", "oneOf", "allOf");
    node.put("type", "object").putArray("required").add("kind");
    for (int i = 2 + random.number(2); i > 0; i--) {
      ObjectNode option = node.withArray(keyword).addObject();
      boolean conditional = keyword.equals("allOf");
      (conditional ? option.putObject("if") : option)
          .withObjectProperty("properties")
          .putObject("kind")
          .put("const", "k" + i);
      (conditional ? option.putObject("then") : option)
          .withObjectProperty("properties")
          .set("value", choices(random, random.number(depth), bounded));
    }
    return node;
  }

  @Test
  void eachTightenedRuleWithinChoicesIsOneBreak() {
    Fixtures.forSeeds(
        60,
        random -> {
          List<ObjectNode> bounded = new ArrayList<>();
          JsonNode schema = choices(random, 3, bounded);
          String old = schema.toPrettyString();
          List<ObjectNode> tightened =
              bounded.stream().filter(number -> random.number(2) == 0).toList();
          tightened.forEach(number -> number.put("maximum", 5));
          Changes changes = compare(old, schema.toPrettyString());
          assertTrue(changes.isComplete());
          assertEquals(
              Collections.nCopies(tightened.size(), "maximum"),
              changes.breaks().stream().map(change -> violation(change).keyword()).toList());
          assertEquals(
              tightened.size(), changes.breaks().stream().map(Change::line).distinct().count());
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 {'properties':{'a':{'$ref':'#/$defs/n'},'b':{'$ref':'#/$defs/n'}},'$defs':{'n':{'maximum':9}}} => {'properties':{'a':{'$ref':'#/$defs/n'},'b':{'$ref':'#/$defs/n'}},'$defs':{'n':{'maximum':5}}} => maximum
 {'properties':{'a':{},'b':{}}} => {'additionalProperties':false} => additionalProperties additionalProperties additionalProperties
 {'properties':{'a':{}}} => {'properties':{'a':{},'b':{'type':'string','minLength':2,'pattern':'x'}}} => type
 {'anyOf':[{'properties':{'a':{'maximum':9}}}],'unevaluatedProperties':false} => {'anyOf':[{'properties':{'a':{'maximum':5}}}],'unevaluatedProperties':false} => maximum
 """)
  void blamesTheRuleThatChanged(String old, String current, String keywords) {
    List<String> found =
        compare(json(old), json(current)).breaks().stream()
            .map(change -> violation(change).keyword().replaceAll("minLength|pattern", "type"))
            .toList();
    assertEquals(keywords, String.join(" ", found));
  }

  @Test
  void anIdentifierSurvivesEditsElsewhereAndNotAnEditOfItsRule() {
    String old = json("{'properties':{'a':{'maximum':9}}}");
    Function<String, String> id = current -> compare(old, json(current)).breaks().get(0).id();
    String first = id.apply("{'properties':{'a':{'maximum':5}}}");
    assertEquals("11b7b35e653deaaa", first);
    assertEquals(
        first, id.apply("{'title':'T',\n'properties':{'z':{},\n'a':{'title':'A','maximum':5}}}"));
    assertNotEquals(first, id.apply("{'properties':{'a':{'maximum':4}}}"));
  }
}
