package org.gsq.internal.data.label.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Sample;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegexTest {
  private static final List<String> WORDS = words();

  private static List<String> words() {
    List<String> words = new ArrayList<>(List.of(""));
    for (int i = 0; words.get(i).length() < 4; i++) {
      for (String letter : List.of("a", "b", "-")) {
        words.add(words.get(i) + letter);
      }
    }
    return words;
  }

  static String pattern(Generator random, int depth) {
    if (depth == 0) {
      return random.pick(
          "a", "b", "a", "-", ".", "[ab]", "[^a]", "\\w", "^", "$", "\\b", "\\B", "");
    }
    String part = pattern(random, depth - 1);
    return switch (random.number(7)) {
      case 0, 1, 2 -> part + pattern(random, depth - 1);
      case 3 -> "(" + part + "|" + pattern(random, depth - 1) + ")";
      case 4, 5 -> "(?:" + part + ")" + random.pick("*", "+", "?", "{2}", "{1,2}", "*?", "{2,}");
      default -> random.pick("(?=", "(?!", "(?<=", "(?<!") + part + ")";
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      quoteCharacter = '`',
      textBlock =
          """
      b ~ abc ~ true
      ^b ~ abc ~ false
      `^a$` ~ `a\n` ~ false
      ^.$ ~ 😀 ~ true
      ^\\ud83d\\ude00$ ~ 😀 ~ true
      \\ud83d ~ 😀 ~ false
      ^\\u{1F600}$ ~ 😀 ~ true
      ^\\d$ ~ ٣ ~ false
      ^\\p{Nd}$ ~ ٣ ~ true
      ^\\p{Script=Greek}+$ ~ µ ~ false
      ^\\P{Letter}$ ~ é ~ false
      ^\\s$ ~ `\u00a0` ~ true
      ^[^]$ ~ `\n` ~ true
      [] ~ a ~ false
      ^(a+)b\\1$ ~ aabaa ~ true
      ^(a+)b\\1$ ~ aaba ~ false
      ^\\1(a)$ ~ a ~ true
      ^(?:(a)|b)*\\1$ ~ ab ~ true
      ^(?<q>['"]).*\\k<q>$ ~ 'x" ~ false
      (?<=(\\d+)(\\d+))x\\2$ ~ 123x23 ~ true
      ^(?=(a+))\\1b ~ aab ~ true
      (?<!a+)b ~ aab ~ false
      """)
  void followsEcma262(String pattern, String text, boolean expected) {
    assertEquals(expected, Regex.of(pattern).find(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(",
        ")",
        "[a",
        "[z-a]",
        "a{2,1}",
        "*",
        "a**",
        "\\",
        "\\q",
        "\\1",
        "(?i)a",
        "\\p{Nope}",
        "a{",
        "[\\d-a]",
        "(?<a>)(?<a>)",
        "(?=a)*",
        "\\u{110000}",
        "\\k<x>"
      })
  void refusesWhatIsNoPattern(String pattern) {
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> Regex.of(pattern))
            .getMessage()
            .startsWith("invalid regex: "));
  }

  @Test
  void theAutomatonAgreesWithBacktracking() {
    Fixtures.forSeeds(
        500,
        random -> {
          String pattern = pattern(random, 4);
          Term term = TermParser.parse(pattern, false);
          Automaton automaton = new Automaton(term);
          Backtracker backtracker = new Backtracker(term);
          TransitionTable table = TransitionTable.of(automaton).orElseThrow();
          for (String word : List.of("é", "a😀b", "\ud83d-", "\n", "_a0")) {
            assertEquals(
                backtracker.find(word, Long.MAX_VALUE).orElseThrow(),
                table.accepts(word),
                pattern + " on " + word);
          }
          for (String word : WORDS) {
            Automaton.State state = automaton.initial();
            for (int c : word.chars().toArray()) {
              state = automaton.next(state, c);
            }
            assertEquals(
                backtracker.find(word, Long.MAX_VALUE).orElseThrow(),
                automaton.accepts(state),
                pattern + " on " + word);
            assertEquals(automaton.accepts(state), table.accepts(word), pattern + " on " + word);
          }
        });
  }

  @Test
  void manyUsesDoNotSendAPatternWithLookAroundToItsAutomaton() {
    Regex regex =
        Regex.of(
            "^"
                + IntStream.range('a', 'z')
                    .mapToObj(c -> "(?:(?!.%c)|(?!.%c))".formatted(c, c - 32))
                    .collect(Collectors.joining()));
    Budget budget = Budget.of(Duration.ofSeconds(60));
    assertTrue(budget.during(() -> Collections.nCopies(1000, "zz").stream().allMatch(regex::find)));
  }

  @Test
  void aPatternWhoseTableFillsUpStillMatchesRightly() {
    Regex regex = Regex.of("a[ab]{20}$");
    Fixtures.forSeeds(
        2000,
        random -> {
          String word =
              Stream.generate(() -> random.pick("a", "b")).limit(40).collect(Collectors.joining());
          assertEquals(word.charAt(19) == 'a', regex.find(word));
        });
  }

  @Test
  void listsExactlyTheWordsThatFit() {
    Regex alphabet = Regex.of("^[ab-]*$");
    Fixtures.forSeeds(
        300,
        random -> {
          Regex wanted = Regex.of(pattern(random, 3));
          Regex unwanted = Regex.of(pattern(random, 3) + "(?:)");
          int min = random.number(3);
          Sample<String> sample =
              WordSampler.sample(
                  Map.of(alphabet, true, wanted, true, unwanted, false),
                  min,
                  4,
                  1000,
                  Budget.unlimited());
          assertTrue(sample.exhaustive());
          assertEquals(
              WORDS.stream()
                  .filter(word -> word.length() >= min && wanted.find(word) && !unwanted.find(word))
                  .collect(Collectors.toSet()),
              Set.copyOf(sample.members()));
        });
  }

  @Test
  void theSearchByAntichainsMissesNoWordAndMakesUpNone() {
    Fixtures.forSeeds(
        500,
        random -> {
          List<Regex> patterns =
              IntStream.range(0, 3).mapToObj(i -> Regex.of(pattern(random, 3))).toList();
          List<Automaton> automata =
              patterns.stream().map(pattern -> pattern.automaton().orElseThrow()).toList();
          List<Boolean> wanted = List.of(true, random.number(2) == 0, false);
          Sample<String> found =
              new AntichainSearch(automata, wanted, Budget.unlimited())
                  .run(new ProductAutomaton(automata, wanted).classes(), 100_000);
          Predicate<String> fits =
              word -> wanted.equals(patterns.stream().map(pattern -> pattern.find(word)).toList());
          assertEquals(found.members().isEmpty(), found.exhaustive());
          assertTrue(found.members().stream().allMatch(fits), patterns::toString);
          assertFalse(found.exhaustive() && WORDS.stream().anyMatch(fits), patterns::toString);
        });
  }

  @Test
  void lengthsCostNothing() {
    Map<Regex, Boolean> even = Map.of(Regex.of("^(ab)*$"), true);
    long odd = 999_999_999_999L;
    assertEquals(
        new Sample<>(List.of(), true), WordSampler.sample(even, odd, odd, 1, Budget.unlimited()));
    assertEquals(
        new Sample<>(List.of(), false),
        WordSampler.sample(even, odd + 1, odd + 1, 1, Budget.unlimited()));
    assertEquals(
        65_536,
        WordSampler.sample(even, 65_535, 70_000, 1, Budget.unlimited()).members().get(0).length());
  }

  @Test
  void twoSurrogatesAreOneCodePoint() {
    assertEquals(
        new Sample<>(List.of(), true),
        WordSampler.sample(
            Map.of(Regex.of("[\\ud800][\\udc00]"), true), 0, 9, 1, Budget.unlimited()));
  }

  @Test
  void survivesLongTextAndNestedQuantifiers() {
    assertTrue(Regex.of("^(a|b)*$").find("ab".repeat(500_000)));
    assertFalse(Regex.of("^(a+)+$").find("a".repeat(200) + "!"));
  }

  @Test
  void guessesWordsForABackReferenceButNeverClaimsThereAreNone() {
    Regex twice = Regex.of("^(a+)b\\1$");
    assertEquals(
        List.of("aba"),
        WordSampler.sample(Map.of(twice, true), 0, 9, 1, Budget.unlimited()).members());
    assertFalse(
        WordSampler.sample(
                Map.of(Regex.of("^(.)\\1$"), true, Regex.of("^(.)\\1"), false),
                0,
                9,
                1,
                Budget.unlimited())
            .exhaustive());
  }
}
