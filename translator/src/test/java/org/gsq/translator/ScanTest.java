package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Answer;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Selector;
import org.gsq.Verdict;
import org.gsq.Violation;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.check.stream.DocumentAutomaton;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.logic.Formula;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.gsq.translator.internal.json.JsonSyntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checking JSON from its bytes gives the verdicts and the errors that its graph does. */
class ScanTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final String[] SAME_VALUES = {
    "1",
    "1.0",
    "10e-1",
    "0.1E+1",
    "1.00000000000000000000",
    "0",
    "-0",
    "-0.0",
    "0e9",
    "2.5",
    "25e-1",
    "1e400",
    "'a'",
    "'\\u0061'",
    "'é'",
    "'\\u00e9'",
    "'😀'",
    "'\\ud83d\\ude00'",
    "'\\ud83d'",
    "'?'",
    "'/'",
    "'\\/'",
    "[1]",
    "[ 1.0 ]",
    "{'a':1,'b':2}",
    "{'b':2,'\\u0061':1.0}",
    "{'a':2,'b':1}",
    "[]",
    "{}",
    "null"
  };

  @TempDir Path folder;

  private static byte[] bytes(String text) {
    return json(text).getBytes(StandardCharsets.UTF_8);
  }

  private Query load(String text) {
    return JsonFixtures.schema(Gsq.loader(), folder, json(text));
  }

  private Query anyQuery(Generator random) {
    return switch (random.number(4)) {
      case 0 -> Query.parse(random.rich(true).formula(4));
      case 1 -> Query.jsonPath("$" + RandomJson.path(random, 2));
      default -> load(RandomJson.schema(random, 3, false));
    };
  }

  private static Formula formula(Query query) {
    return DeepStack.call(() -> new Compiler().node(Handles.open(query).node()));
  }

  private static Boolean scan(DocumentAutomaton automaton, byte[] text) {
    return automaton.accepts(JsonSyntax.unparsed("a", text).text(), Budget.unlimited());
  }

  private static String outcome(Supplier<Answer> work) {
    try {
      Answer answer = work.get();
      return answer.verdict() + " " + answer.violation().map(Violation::toString).orElse("");
    } catch (GsqException e) {
      return e.getMessage();
    }
  }

  private static void assertLikeGraph(Query query, byte[] text) {
    assertEquals(
        outcome(() -> REASONER.satisfies(Document.ofJson(text).graph(), query)),
        outcome(() -> Document.ofJson(text).satisfies(query, REASONER)),
        () -> query + " on " + new String(text, StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource({"2000000, 90", "400, 20"})
  void theAutomatonDecidesAsTheGraphDoes(int room, int percentDecided) {
    int[] counts = new int[2];
    Fixtures.forSeeds(
        400,
        random -> {
          Query query = anyQuery(random);
          DocumentAutomaton automaton = new DocumentAutomaton(formula(query), room);
          // Documents that take little room come first, or a small automaton retires at once.
          for (int i = 0; i < 140; i++) {
            String text = i < 100 ? "0" : RandomJson.value(random, 3);
            Boolean holds = scan(automaton, bytes(text));
            if (i >= 100) {
              counts[holds == null ? 0 : 1]++;
              assertTrue(
                  holds == null || holds == query.matches(JsonFixtures.document(json(text))),
                  () -> query + " on " + text);
            }
          }
        });
    assertTrue(100 * counts[1] > percentDecided * (counts[0] + counts[1]), Arrays.toString(counts));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'uniqueItems':true}", "{'items':{'enum':[1,0,'a','é','😀','\\ud83d','/',{'a':1,'b':2}]}}",
        "{'items':{'maxLength':1,'pattern':'^[a?é]','multipleOf':0.5,'maximum':1}}",
            "{'items':{'type':'integer'}}"
      })
  void aValueIsTheSameHoweverItIsWritten(String schema) {
    Query query = load(schema);
    for (String first : SAME_VALUES) {
      for (String second : SAME_VALUES) {
        assertLikeGraph(query, bytes("[" + first + "," + second + "]"));
      }
    }
  }

  @Test
  void wideAndDeepValuesAreCheckedWhole() {
    Query wide =
        load(
            "{'uniqueItems':true,'maxProperties':100,'properties':{"
                + IntStream.range(0, 150)
                    .mapToObj(i -> "'k" + i + "':{'maximum':" + i + "}")
                    .collect(Collectors.joining(","))
                + "}}");
    Fixtures.forSeeds(
        300,
        random -> {
          List<Integer> keys =
              IntStream.range(0, random.number(150))
                  .map(i -> random.number(150) == 0 ? random.number(150) : i)
                  .boxed()
                  .toList();
          assertLikeGraph(wide, bytes(keys.toString()));
          assertLikeGraph(
              wide,
              bytes(
                  keys.stream()
                      .map(key -> "'k" + key + "':" + (key + random.number(200) / 199))
                      .collect(Collectors.joining(",", "{", "}"))));
        });
    Query deep = load("{'type':'array','items':{'$ref':'#'}}");
    for (int depth : new int[] {199, 200, 201, 600}) {
      for (String core : List.of("", "1")) {
        byte[] text = bytes("[".repeat(depth) + core + "]".repeat(depth));
        assertEquals(
            core.isEmpty() ? Verdict.HOLDS : Verdict.FAILS,
            Document.ofJson(text).satisfies(deep, REASONER).verdict());
      }
    }
  }

  private static byte[] damaged(Generator random, byte[] text) {
    byte[] signs =
        "{}[],:\"\\u0.eE+-1 \n\r\t\0/tn\u00c3\u00a9\u00ed\u00a0\u00f4\u0090\u00ef\u00ff"
            .getBytes(StandardCharsets.ISO_8859_1);
    int place = random.number(text.length + 1);
    int resume = Math.min(text.length, place + random.number(3));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(text, 0, place);
    for (int i = random.number(3); i > 0; i--) {
      out.write(signs[random.number(signs.length)]);
    }
    out.write(text, resume, text.length - resume);
    return out.toByteArray();
  }

  @Test
  void damagedTextGivesTheSameErrorsEvenWhereNothingIsAsked() {
    Fixtures.forSeeds(
        200,
        random -> {
          Query query = random.number(2) == 0 ? load("true") : anyQuery(random);
          for (int i = 0; i < 60; i++) {
            String text =
                i % 2 == 0
                    ? RandomJson.value(random, 3)
                    : "{'a':" + random.pick(SAME_VALUES) + ",'b':" + random.pick(SAME_VALUES) + "}";
            assertLikeGraph(query, damaged(random, bytes(text)));
          }
        });
  }

  private static List<String> outcomes(byte[] file, String name, Query query) {
    List<String> outcomes = new ArrayList<>();
    DataReader.create()
        .forEach(
            new ByteArrayInputStream(file),
            name,
            document ->
                outcomes.add(
                    document.line() + " " + outcome(() -> document.satisfies(query, REASONER))));
    return outcomes;
  }

  /** UTF-16 is decoded first, and so takes no part of the way that bytes do. */
  @ParameterizedTest
  @ValueSource(strings = {"a.jsonl", "a.json", "a"})
  void linesAreSplitAsTheirTextIs(String name) {
    Query query = load("{'required':['a'],'items':{'type':'string'}}");
    Fixtures.forSeeds(
        600,
        random -> {
          StringBuilder text = new StringBuilder();
          for (int i = random.number(6); i >= 0; i--) {
            byte[] line =
                bytes(
                    "["
                        + RandomJson.value(random, 2)
                        + random.pick("", "", ",'" + "é".repeat(40_000) + "'")
                        + "]");
            text.append(text.isEmpty() ? "" : random.pick("", "", " ", "\t", "\ufeff"))
                .append(
                    new String(
                        !text.isEmpty() && random.number(5) == 0 ? damaged(random, line) : line,
                        StandardCharsets.UTF_8))
                .append(random.pick("\n", "\n", "\r\n", "\r", " \n\n", i == 0 ? "" : "\n \r\n"));
          }
          assertEquals(
              outcomes(text.toString().getBytes(StandardCharsets.UTF_16), name, query),
              outcomes(text.toString().getBytes(StandardCharsets.UTF_8), name, query));
        });
  }

  @Test
  void threadsShareOneAutomaton() {
    Fixtures.forSeeds(
        60,
        random -> {
          Query query = anyQuery(random);
          Selector selector = REASONER.selector(query);
          List<String> texts =
              IntStream.range(0, 300).mapToObj(i -> RandomJson.value(random, 3)).toList();
          assertEquals(
              texts.stream()
                  .map(text -> selector.test(JsonFixtures.document(json(text))).verdict())
                  .toList(),
              texts.parallelStream()
                  .map(text -> Document.ofJson(bytes(text)).test(selector).verdict())
                  .toList());
        });
  }
}
