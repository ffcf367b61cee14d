package org.gsq.transform.internal.pattern;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.gsq.internal.base.Budget;

/**
 * The results of patterns that were matched to the end on one graph. They narrow the search for
 * patterns that they contain.
 */
public final class MatchCache {
  private static final int MAX_PATTERNS = 32;
  private static final int MAX_ROWS = 1_000_000;

  /** Domains for some variables, and a test that every match passes. */
  record Hints(Map<Variable, BitSet> domains, Predicate<Assignment> filter) {
    static final Hints NONE = new Hints(Map.of(), assignment -> true);
  }

  /** The nodes that the results of a pattern have for some of its variables. */
  record Entry(Conjunction pattern, List<Variable> columns, Set<IntList> rows) {
    static Entry of(Conjunction pattern) {
      return new Entry(
          pattern,
          pattern.outputs().stream()
              .filter(variable -> variable.kind == Variable.Kind.NODE)
              .toList(),
          new HashSet<>());
    }

    void add(Assignment match) {
      if (rows.size() <= MAX_ROWS) {
        rows.add(row(match, columns));
      }
    }
  }

  private final Deque<Entry> entries = new ArrayDeque<>();
  private int reuses;

  private static IntList row(Assignment match, List<Variable> columns) {
    return IntArrayList.toList(columns.stream().mapToInt(match::node));
  }

  void keep(Entry entry) {
    if (entry.rows().size() <= MAX_ROWS) {
      entries.addFirst(entry);
      if (entries.size() > MAX_PATTERNS) {
        entries.removeLast();
      }
    }
  }

  /** Returns how often a kept pattern has narrowed a search. */
  public int reuses() {
    return reuses;
  }

  Hints hints(Conjunction pattern, Budget budget) {
    Map<Variable, BitSet> domains = new HashMap<>();
    Predicate<Assignment> filter = assignment -> true;
    for (Entry entry : entries) {
      Map<Variable, Variable> mapping =
          Containment.mapping(entry.pattern(), pattern, budget).orElse(null);
      if (mapping != null) {
        reuses++;
        List<Variable> images =
            entry.columns().stream().map(column -> requireNonNull(mapping.get(column))).toList();
        for (int column = 0; column < images.size(); column++) {
          BitSet nodes = new BitSet();
          for (IntList row : entry.rows()) {
            nodes.set(row.getInt(column));
          }
          domains.computeIfAbsent(images.get(column), key -> nodes).and(nodes);
        }
        filter = filter.and(match -> entry.rows().contains(row(match, images)));
      }
    }
    return new Hints(domains, filter);
  }
}
