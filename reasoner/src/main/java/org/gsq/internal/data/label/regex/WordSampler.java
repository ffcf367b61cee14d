package org.gsq.internal.data.label.regex;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Sample;

/**
 * Lists the strings within a range of lengths that match some patterns and miss others, short and
 * readable ones first.
 *
 * <p>Lengths never enter the automaton. The sets of states that are exactly k characters from
 * acceptance repeat with a period, and that sequence tells which lengths occur, however large.
 */
public final class WordSampler {
  private static final int FIRST_STATES = 128;
  private static final int MAX_STATES = 1 << 16;
  private static final int MAX_LENGTH = 10_000_000;

  /** Real schemas limit uploads to tens of megabytes, and a text without a pattern is cheap. */
  private static final int MAX_PLAIN_LENGTH = 100_000_000;

  private static final int MAX_GUESSES = 20_000;

  private final ProductAutomaton product;
  private final Budget budget;
  private final int[][] predecessors;
  private final List<BitSet> distances = new ArrayList<>();
  private final Map<BitSet, Integer> firstSeen = new HashMap<>();
  private final Set<String> found;
  private final int limit;

  /** Patterns that the product only approximates, and which each candidate must therefore pass. */
  private final Map<Regex, Boolean> unchecked;

  private int cycleStart = -1;
  private int guesses;
  private boolean complete = true;

  private WordSampler(
      ProductAutomaton product,
      Map<Regex, Boolean> unchecked,
      Set<String> found,
      int limit,
      Budget budget) {
    this.product = product;
    this.unchecked = unchecked;
    this.found = found;
    this.limit = limit;
    this.budget = budget;
    this.predecessors = product.predecessors();
    distances.add(product.accepting());
    firstSeen.put(product.accepting(), 0);
  }

  /**
   * Returns up to {@code limit} strings that match exactly those of the patterns mapped to true.
   */
  public static Sample<String> sample(
      Map<Regex, Boolean> patterns, long min, long max, int limit, Budget budget) {
    if (patterns.isEmpty() && limit == 1 && Math.max(min, 1) <= Math.min(max, MAX_PLAIN_LENGTH)) {
      return new Sample<>(List.of("a".repeat((int) Math.max(min, 1))), false);
    }
    // Texts with one beginning cannot match a pattern that wants another.
    String start =
        patterns.keySet().stream()
            .filter(patterns::get)
            .map(Regex::prefix)
            .max(Comparator.comparingInt(String::length))
            .orElse("");
    Predicate<Regex> apart =
        pattern -> !start.startsWith(pattern.prefix()) && !pattern.prefix().startsWith(start);
    if (patterns.keySet().stream().filter(patterns::get).anyMatch(apart)) {
      return new Sample<>(List.of(), true);
    }
    List<Automaton> automata = new ArrayList<>();
    List<Boolean> wanted = new ArrayList<>();
    Map<Regex, Boolean> unchecked = new LinkedHashMap<>();
    patterns.forEach(
        (pattern, matches) -> {
          if (apart.test(pattern)) {
            return;
          }
          Optional<Automaton> automaton = pattern.automaton();
          if (automaton.isPresent() && (matches || pattern.isRegular())) {
            automata.add(automaton.get());
            wanted.add(matches);
          }
          if (automaton.isEmpty() || !pattern.isRegular()) {
            unchecked.put(pattern, matches);
          }
        });
    ProductAutomaton product = new ProductAutomaton(automata, wanted);
    Set<String> found = new LinkedHashSet<>();
    for (int states = FIRST_STATES; ; states *= 8) {
      boolean whole = product.explore(states, budget);
      WordSampler words = new WordSampler(product, unchecked, found, limit, budget);
      // An empty string makes a poor example, so it comes last.
      words.collect(Math.max(min, 1), max);
      words.collect(min, Math.min(max, 0));
      if (!whole && found.isEmpty() && states == FIRST_STATES * 8) {
        Sample<String> shortest =
            new AntichainSearch(automata, wanted, budget).run(product.classes(), MAX_STATES / 8);
        if (shortest.exhaustive()) {
          return shortest;
        }
        shortest.members().stream()
            .filter(word -> word.codePoints().count() >= min && word.codePoints().count() <= max)
            .forEach(words::offer);
      }
      if (whole || found.size() >= limit || states >= MAX_STATES) {
        return new Sample<>(List.copyOf(found), whole && words.complete && found.size() < limit);
      }
    }
  }

  private void collect(long min, long max) {
    long misses = 0;
    for (long length = min; length <= max && !isDone(); length++) {
      if (!within(length).get(0)) {
        if (cycleStart >= 0 && ++misses > distances.size()) {
          return;
        }
      } else if (length > MAX_LENGTH) {
        complete = false;
        return;
      } else {
        misses = 0;
        spell((int) length);
      }
    }
  }

  private boolean isDone() {
    return found.size() >= limit || guesses > MAX_GUESSES;
  }

  /** Returns the states from which some string of exactly this length is accepted. */
  private BitSet within(long length) {
    while (cycleStart < 0 && distances.size() <= length) {
      BitSet last = distances.get(distances.size() - 1);
      BitSet next = new BitSet();
      for (int state = last.nextSetBit(0); state >= 0; state = last.nextSetBit(state + 1)) {
        budget.tick();
        for (int from : predecessors[state]) {
          next.set(from);
        }
      }
      Integer earlier = firstSeen.putIfAbsent(next, distances.size());
      if (earlier == null) {
        distances.add(next);
      } else {
        cycleStart = earlier;
      }
    }
    return distances.get(
        (int)
            (length < distances.size()
                ? length
                : cycleStart + (length - cycleStart) % (distances.size() - cycleStart)));
  }

  /** Walks the strings of one length like an odometer. */
  private void spell(int length) {
    int[] states = new int[length + 1];
    int[] classes = new int[length + 1];
    int[] letters = new int[length + 1];
    letters[0] = -1;
    int at = 0;
    while (at >= 0 && !isDone()) {
      budget.tick();
      if (at == length) {
        offer(new String(letters, 0, length));
        at--;
      } else if (classes[at] == product.classes().size()) {
        at--;
      } else {
        int next = product.move(states[at], classes[at]);
        boolean leadsOn = next >= 0 && within(length - at - 1L).get(next);
        letters[at] = leadsOn ? nextLetter(product.classes().get(classes[at]), letters[at]) : -1;
        if (letters[at] < 0) {
          classes[at]++;
        } else {
          at++;
          states[at] = next;
          classes[at] = 0;
          letters[at] = -1;
        }
      }
    }
  }

  /**
   * When candidates are guesses, two letters of each class give more varied ones than all would.
   */
  private int nextLetter(CodePoints set, int previous) {
    int letter = Alphabet.after(set, previous);
    if (!unchecked.isEmpty()
        && letter >= 0
        && previous >= 0
        && previous != Alphabet.after(set, -1)) {
      complete = false;
      return -1;
    }
    return letter;
  }

  private void offer(String word) {
    if (unchecked.entrySet().stream().allMatch(e -> e.getKey().find(word) == e.getValue())) {
      found.add(word);
    } else {
      guesses += 1 + word.length() / 16;
      complete &= guesses <= MAX_GUESSES;
    }
  }
}
