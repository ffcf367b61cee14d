package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.gsq.Algebra;
import org.gsq.Dialect;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Warning;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaLintTest {
  private static List<Warning> lint(String schema) {
    return Reasoner.create().analyze(List.of(Gsq.parseJsonSchema(json(schema))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "{'type':'string','enum':['a',3]}; dead-value; the enum value 3",
        "{'type':['string','null'],'enum':['a']}; dead-value; the type null",
        "{'properties':{'k':{'enum':['open']}},'if':{'properties':{'k':{'enum':['open','opne']}}},'then':{'required':['x']}}; dead-value; did you mean \"open\"",
        "{'enum':['open','paid'],'default':'piad'}; rejected-default; did you mean \"paid\"",
        "{'properties':{'a':{'minimum':1}},'examples':[{'a':1},{'a':0}]}; rejected-example; at /a, 0 is too small",
        "{'type':'array','required':['a']}; inapplicable-keyword; 'required' cannot apply",
        "{'type':'string','anyOf':[{'maxLength':1,'minimum':1},{'minLength':3}]}; inapplicable-keyword; 'minimum'",
        "{'type':'string','maxlength':3}; misspelt-keyword; 'maxLength'",
        "{'type':'object','then':{'required':['a']}}; ignored-keyword; without 'if'",
        "{'properties':{'colour':{}},'allOf':[{'required':['color']}]}; misspelt-name; 'colour'",
        "{'type':'array','items':{'type':'integer','minimum':5,'maximum':2}}; dead-step; \"minimum\": 5",
        "{'prefixItems':[{'type':'null'},{'type':'string'}],'maxItems':1}; dead-step; \"maxItems\": 1",
        "{'allOf':[{'properties':{'a':{}},'additionalProperties':false},{'properties':{'b':{'type':'string'}}}]}; dead-step; additionalProperties",
        "{'type':'string','anyOf':[{'type':'null'},{'minLength':1},{'maxLength':0}]}; dead-branch; this option of anyOf",
        "{'anyOf':[{'type':'integer'},{'type':'number'}]}; redundant; the one at 1:30",
        "{'anyOf':[{'const':1},{'const':1},{'const':2}]}; redundant; adds nothing",
        "{'oneOf':[{'type':'integer'},{'type':'number'}]}; overlapping-options; rejects 0",
        "{'oneOf':[{'properties':{'a':{'type':'null'}}},{'properties':{'b':{'type':'null'}}}]}; overlapping-options; rejects {\"a\": null}"
      })
  void eachMistakeIsOneFinding(String schema, String kind, String words) {
    List<Warning> findings = lint(schema);
    assertEquals(List.of(kind), findings.stream().map(Warning::kind).toList(), findings::toString);
    assertTrue(findings.get(0).message().contains(words), findings::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'properties':{'a':false,'b':{'not':{}},'c':{'$ref':'#/$defs/no'}},'$defs':{'no':{'description':'gone','not':true}}}",
        "{'properties':{'a':{'type':'string'}},'allOf':[{'properties':{'a':false}}]}",
        "{'properties':{'a':{'type':'string'}},'not':{'required':['a']},'type':'object'}",
        "{'type':'array','items':{'type':'string'},'maxItems':0}",
        "{'type':'object','oneOf':[{'required':['a']},{'required':['b']}]}",
        "{'oneOf':[{'type':'string','format':'ipv4'},{'type':'string','format':'ipv6'},{'type':'null'}]}",
        "{'anyOf':[{'enum':['a','b']},{'type':'string'}]}",
        "{'type':'object','oneOf':[{'properties':{'k':{'const':1}}},{'properties':{'k':{'const':2}}}]}",
        "{'properties':{'name1':{}},'required':['name1','name2']}",
        "{'$defs':{'k':{'enum':['a','b']}},'allOf':[{'$ref':'#/$defs/k'},{'const':'a'}]}",
        "{'type':'string','minItems':0}",
        "{'anyOf':[{'properties':{'a':{'type':'null'}}},{'properties':{'b':true}}],'unevaluatedProperties':false}",
        "{'x-gsq-ignore':['dead-value'],'properties':{'a':{'type':'string','enum':['a',1]}}}",
        "{'properties':{'a':{'x-gsq-ignore':true,'type':'string','const':1}}}"
      })
  void whatIsMeantIsNoFinding(String schema) {
    assertEquals(List.of(), lint(schema).stream().map(Warning::toString).toList());
  }

  @Test
  void anIndependentValidatorRejectsEachValueThatIsReported() {
    int[] reported = {0};
    Fixtures.forSeeds(
        300,
        random -> {
          String value = RandomJson.value(random, 1);
          String schema =
              "{'default':" + value + "," + RandomJson.schema(random, 2, false).substring(1);
          List<Warning> findings = lint(schema);
          Predicate<String> accepts =
              JsonFixtures.independent(Dialect.DRAFT_2020_12, JsonFixtures.tree(json(schema)));
          List<String> kinds = findings.stream().map(Warning::kind).toList();
          assertEquals(
              !kinds.contains("never-matches") && !accepts.test(json(value)),
              kinds.contains("rejected-default"),
              schema);
          reported[0] += findings.size();
        });
    assertTrue(reported[0] > 200);
  }

  @Test
  void aFragmentOfAnArrayFindsItsPositions() {
    Algebra algebra = Algebra.of(Reasoner.create());
    BinaryOperator<String> part =
        (schema, data) ->
            JsonGraphs.toValue(
                    algebra
                        .fragment(
                            JsonFixtures.document(json(data)), Gsq.parseJsonSchema(json(schema)))
                        .orElseThrow())
                .toString();
    assertEquals(
        "[1, a]",
        part.apply(
            "{'prefixItems':[{'type':'integer'},{'type':'string'}],'minItems':2}", "[1,2,'a']"));
    assertEquals("[1, 2]", part.apply("{'uniqueItems':true,'minItems':2}", "[1,1,2,2,1]"));
    assertEquals(
        "{a=1}", part.apply("{'oneOf':[{'required':['a']},{'required':['b']}]}", "{'a':1,'b':2}"));
  }
}
