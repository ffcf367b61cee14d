package org.gsq.internal.domain.json;

import static java.util.stream.Collectors.toSet;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Sample;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Strategy;
import org.jspecify.annotations.Nullable;

/**
 * Writes a winning strategy out as a JSON document: each of several parallel edges gets a key or an
 * index of its own, and where items must be distinct they are varied until they are.
 */
final class DocumentBuilder {
  private static final long MAX_VALUES = 10_000_000;

  private record Variant(Strategy state, int number, LabelSet varied) {}

  private final GraphBuilder builder = new GraphBuilder();
  private final Set<Constant> namedIndexes;
  private final Budget budget;
  private final Map<Variant, Integer> variants = new HashMap<>();
  private final Map<Map<Constant, Integer>, Integer> nodes = new HashMap<>();
  private final List<Map<Constant, Integer>> contents = new ArrayList<>();
  private final LongArrayList sizes = new LongArrayList();
  private final IdentityHashMap<LabelClass, Sample<Constant>> samples = new IdentityHashMap<>();

  /** The items of the arrays that are distinct where they should not be, or the other way round. */
  private final IntSet suspects = new IntLinkedOpenHashSet();

  private final Set<Strategy> exhausted = new LinkedHashSet<>();
  private boolean hasClaims;
  final DataGraph document;

  DocumentBuilder(Strategy root, Set<Constant> namedIndexes, Budget budget) {
    this.namedIndexes = namedIndexes;
    this.budget = budget;
    this.document = builder.build(variant(root, 0));
  }

  /** Tells whether the strategy claims anything about distinct items, which may turn out false. */
  boolean hasClaims() {
    return hasClaims;
  }

  /**
   * Returns the nodes of the document whose values the solver should learn about before it tries
   * again.
   */
  IntSet suspects() {
    return suspects;
  }

  /**
   * Returns one of the different values that meet a state's goals, or -1 past the last that is
   * known.
   */
  private int variant(Strategy state, int number) {
    return variant(new Variant(state, number, LabelSet.ALL));
  }

  /** Likewise for values that differ in the members with some labels. */
  private int variant(Variant wanted) {
    Integer known = variants.get(wanted);
    if (known == null) {
      known =
          wanted.number() == 0
              ? node(members(wanted.state()))
              : vary(wanted.state(), wanted.number(), wanted.varied());
      variants.put(wanted, known);
    }
    return known;
  }

  /** The members of an object or array are varied like the digits of a number. */
  private int vary(Strategy state, int number, LabelSet varied) {
    List<? extends Strategy.Offer> edges = state.offers();
    if (isValue(state)) {
      Constant value =
          edges.isEmpty()
              ? Constant.number(BigDecimal.valueOf(number - 1L))
              : label(edges.get(0).labels(), number);
      return value == null ? -1 : node(Map.of(value, node(Map.of())));
    }
    List<Strategy.Offer> origins = new ArrayList<>();
    Map<Constant, Integer> members = members(state, origins);
    int place = 0;
    int rest = number;
    for (Map.Entry<Constant, Integer> member : members.entrySet()) {
      Strategy target = origins.get(place++).target();
      if (rest > 0 && !member.getKey().equals(Constant.ARRAY) && varied.contains(member.getKey())) {
        int base = variant(target, rest) >= 0 ? rest + 1 : count(target);
        member.setValue(variant(target, rest % base));
        rest /= base;
      }
    }
    return rest == 0 ? node(members) : -1;
  }

  private static boolean isValue(Strategy state) {
    return state.isFree()
        || (state.offers().size() == 1
            && state.offers().get(0).labels().requireExample().isScalar());
  }

  /** Returns how many values are known for a state that is known to run out of them. */
  private int count(Strategy state) {
    int count = 1;
    while (variant(state, count) >= 0) {
      count++;
    }
    return count;
  }

  /** Returns the states that had too few different values for an array. */
  Set<Strategy> exhausted() {
    return exhausted;
  }

  private Map<Constant, Integer> members(Strategy state) {
    return members(state, new ArrayList<>());
  }

  /** Returns the labels and targets of the state's first value, and notes the edge behind each. */
  private Map<Constant, Integer> members(Strategy state, List<Strategy.Offer> origins) {
    Map<Constant, Integer> members = new LinkedHashMap<>();
    IdentityHashMap<LabelClass, Integer> drawn = new IdentityHashMap<>();
    IntSet items = new IntLinkedOpenHashSet();
    Strategy.Items claims = state.items();
    hasClaims |= claims != Strategy.Items.ANY || !state.claims().isEmpty();
    Set<Object> keys = new HashSet<>();
    boolean distinct = true;
    long gap = 0;
    for (Strategy.Offer edge : state.offers()) {
      Constant example = edge.labels().requireExample();
      requireSmall(edge.times());
      int tried = 0;
      for (long i = 0; i < edge.times(); i++) {
        budget.tick();
        Constant label;
        if (example.kind() == Constant.Kind.INDEX && !edge.labels().labels().isEnumeration()) {
          do {
            label = Constant.index(gap++);
          } while (namedIndexes.contains(label));
        } else {
          label = label(edge.labels(), drawn.merge(edge.labels(), 1, Integer::sum) - 1);
        }
        if (label == null) {
          throw Undecided.onPattern();
        }
        int target = variant(edge.target(), 0);
        if (label.kind() == Constant.Kind.INDEX) {
          int other = target;
          while (!claims.distinct().isNone()
              && other >= 0
              && keys.contains(key(other, claims.distinct()))) {
            other =
                variant(
                    new Variant(
                        edge.target(), ++tried, claims.distinct().minus(claims.repeated())));
          }
          if (other < 0) {
            exhausted.add(edge.target());
          }
          target = other >= 0 ? other : target;
          items.add(target);
          distinct &=
              keys.add(
                  key(target, claims.distinct().isNone() ? claims.repeated() : claims.distinct()));
        }
        members.put(label, target);
        origins.add(edge);
      }
    }
    if (!(distinct ? claims.repeated() : claims.distinct()).isNone()) {
      suspects.addAll(items);
    }
    return members;
  }

  /** Returns what an item is told from others by. */
  private Object key(int item, LabelSet keys) {
    return keys.isAll() || keys.isNone()
        ? item
        : contents.get(item).entrySet().stream()
            .filter(member -> keys.contains(member.getKey()))
            .collect(toSet());
  }

  private @Nullable Constant label(LabelClass labels, int number) {
    if (number == 0) {
      return labels.example();
    }
    Sample<Constant> sample = samples.get(labels);
    if (sample == null || (sample.members().size() <= number && !sample.exhaustive())) {
      sample = labels.labels().sample(4 * number, budget);
      // A sample that came up short would come up just as short again.
      samples.put(labels, new Sample<>(sample.members(), sample.members().size() < 4 * number));
    }
    return number < sample.members().size() ? sample.members().get(number) : null;
  }

  private int node(Map<Constant, Integer> members) {
    return nodes.computeIfAbsent(
        members,
        key -> {
          int node = builder.node();
          contents.add(members);
          members.forEach((label, target) -> builder.edge(node, label, target, 1, 0));
          sizes.add(requireSmall(1 + members.values().stream().mapToLong(sizes::getLong).sum()));
          return node;
        });
  }

  private static long requireSmall(long values) {
    if (values > MAX_VALUES) {
      throw new Undecided(
          "a document that would show the answer has more than "
              + MAX_VALUES
              + " parts, too many to check");
    }
    return values;
  }
}
