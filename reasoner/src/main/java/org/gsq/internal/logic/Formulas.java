package org.gsq.internal.logic;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Makes formulas, simplifying as it goes. Equal formulas are made once; that includes closed
 * fixpoints, whatever their variables were called. A factory belongs to one thread.
 */
public final class Formulas {
  static final BitSet CLOSED = new BitSet();

  /** A conjunction within a conjunction is dissolved if it has at most so many operands. */
  private static final int FLATTEN = 8;

  private static final Comparator<Formula> BY_ID = Comparator.comparingInt(Formula::id);

  private final List<Formula> byId = new ArrayList<>();
  private final Map<Key, Formula> compounds = new HashMap<>();
  private final Map<LabelSet, Formula> tests = new HashMap<>();
  private final Map<LongArrayList, List<Formula>> closedSystems = new HashMap<>();
  private final Formula truth = create(Kind.TRUE, 0, LabelSet.ALL, List.of());
  private final Set<Constant> indexes = new HashSet<>();

  /** Numbers the labels of the formulas whose ids are below {@code ranked}. */
  private final Map<Constant, Integer> ranks = new LinkedHashMap<>();

  private final Map<LabelSet, Formula> distinctions = new LinkedHashMap<>();
  private final Map<Object, Object> shared = new HashMap<>();
  private final HugeCounts hugeCounts = new HugeCounts();

  private boolean spellsOut;
  private int ranked;
  private int level;

  private static final class Key {
    private final Kind kind;
    private final long count;
    private final List<Formula> operands;

    Key(Kind kind, long count, List<Formula> operands) {
      this.kind = kind;
      this.count = count;
      this.operands = operands;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && kind == that.kind
          && count == that.count
          && operands.equals(that.operands);
    }

    @Override
    public int hashCode() {
      int hash = kind.hashCode() + 16 * Long.hashCode(count);
      for (int i = 0; i < operands.size(); i++) {
        hash = hash * 1_000_003 + operands.get(i).id();
      }
      return hash;
    }
  }

  /** Returns a number above the id of every formula made so far. */
  public int size() {
    return byId.size();
  }

  /** Returns the array indexes that the tests so far name. */
  public Set<Constant> namedIndexes() {
    return Collections.unmodifiableSet(indexes);
  }

  /** Returns the labels that the tests so far name, in the order in which they were met. */
  public Set<Constant> namedLabels() {
    return new LinkedHashSet<>(ranks().keySet());
  }

  /** Like {@link #namedLabels()}, for one formula. */
  public List<Constant> namedLabels(Formula formula) {
    return formula.closure().stream()
        .flatMap(part -> part.labels().exceptions().stream())
        .distinct()
        .sorted(Comparator.comparing(ranks()::get))
        .toList();
  }

  /**
   * Numbers the labels that the tests name in the order in which they were met, and all others
   * after them.
   */
  public int rank(Constant label) {
    return ranks().getOrDefault(label, Integer.MAX_VALUE);
  }

  private Map<Constant, Integer> ranks() {
    for (; ranked < size(); ranked += 2) {
      get(ranked).labels().exceptions().forEach(label -> ranks.putIfAbsent(label, ranks.size()));
    }
    return ranks;
  }

  /**
   * Asks lowerings to use no claim where a formula will do, however large, since the result is to
   * be written.
   */
  public void spellOut() {
    spellsOut = true;
  }

  public boolean spellsOut() {
    return spellsOut;
  }

  public HugeCounts hugeCounts() {
    return hugeCounts;
  }

  public Formula get(int id) {
    return byId.get(id);
  }

  /** Tells whether the formula depends on a fixpoint that is still being built. */
  public boolean isOpen(Formula formula) {
    return !formula.free.isEmpty();
  }

  public Formula constant(boolean value) {
    return value ? truth : truth.not();
  }

  /** Returns the formula that no two items of an array are equal. */
  public Formula distinctItems() {
    return distinctItems(LabelSet.ALL);
  }

  /**
   * Returns the formula that no two items of an array agree in all their edges with these labels.
   */
  public Formula distinctItems(LabelSet keys) {
    return distinctions.computeIfAbsent(keys, key -> create(Kind.DISTINCT, 0, keys, List.of()));
  }

  /** Returns a new formula for a proposition. */
  public Formula claim(Proposition proposition) {
    Formula claim = create(Kind.CLAIM, 0, LabelSet.ALL, List.of());
    claim.define(proposition);
    return claim;
  }

  /** Returns the formulas for distinct items that have been made so far. */
  public Collection<Formula> distinctions() {
    return distinctions.values();
  }

  /**
   * Returns what a lowering keeps for as long as this factory lives, so that schemas from one
   * source share their nodes.
   */
  public <T> T shared(Object source, Class<T> type, Supplier<T> maker) {
    if (!shared.containsKey(source)) {
      shared.put(source, maker.get());
    }
    return type.cast(shared.get(source));
  }

  public Formula test(LabelSet labels) {
    if (labels.isAll() || labels.isNone()) {
      return constant(labels.isAll());
    }
    Formula test = tests.get(labels);
    if (test == null) {
      test = create(Kind.TEST, 0, labels, List.of());
      labels.exceptions().stream()
          .filter(label -> label.kind() == Constant.Kind.INDEX)
          .forEach(indexes::add);
      tests.put(labels, test);
      tests.put(test.not().labels(), test.not());
    }
    return test;
  }

  public Formula to(Formula target) {
    if (target.kind() == Kind.TRUE || target.kind() == Kind.FALSE) {
      return target;
    }
    return target.id() % 2 == 0
        ? compound(Kind.TO, 0, List.of(target), target.free)
        : to(target.not()).not();
  }

  public Formula atLeast(long count, Formula edge) {
    if (count <= 0 || edge.kind() == Kind.FALSE) {
      return constant(count <= 0);
    }
    return compound(Kind.AT_LEAST, count, List.of(edge), edge.free);
  }

  public Formula atLeast(long count, LabelSet labels) {
    return atLeast(count, test(labels));
  }

  public Formula some(LabelSet labels) {
    return atLeast(1, labels);
  }

  /** Returns the edge formula for an edge with one of the labels to such a target. */
  public Formula edge(LabelSet labels, Formula target) {
    return and(test(labels), to(target));
  }

  public Formula some(LabelSet labels, Formula target) {
    return atLeast(1, edge(labels, target));
  }

  public Formula every(LabelSet labels, Formula target) {
    return some(labels, target.not()).not();
  }

  /** Returns the formula that a node, and all that it reaches, satisfy another. */
  public Formula everywhere(Formula each) {
    return each == constant(true) ? each : fixpoint(false, again -> and(each, only(to(again))));
  }

  public Formula atMost(long count, Formula edge) {
    return atLeast(count + 1, edge).not();
  }

  /** Returns the formula that every edge satisfies the given one. */
  public Formula only(Formula edge) {
    return atMost(0, edge.not());
  }

  public Formula and(Formula a, Formula b) {
    return and(List.of(a, b));
  }

  public Formula or(Formula a, Formula b) {
    return and(a.not(), b.not()).not();
  }

  public Formula and(Formula... operands) {
    return and(List.of(operands));
  }

  public Formula or(Formula... operands) {
    return or(List.of(operands));
  }

  public Formula and(Stream<Formula> operands) {
    return and(operands.toList());
  }

  public Formula or(Stream<Formula> operands) {
    return or(operands.toList());
  }

  public Formula or(Collection<Formula> operands) {
    return and(Formula.negations(operands)).not();
  }

  /**
   * Returns the conjunction. One of edge formulas has at most one test and one target of its own.
   */
  public Formula and(Collection<Formula> operands) {
    if (operands.size() == 1) {
      return operands.iterator().next();
    }
    List<Formula> parts = new ArrayList<>(operands.size());
    BitSet free = CLOSED;
    for (Formula operand : operands) {
      free = union(free, operand.free);
      if (operand.kind() == Kind.AND && operand.operands().size() <= FLATTEN) {
        parts.addAll(operand.operands());
      } else {
        parts.add(operand);
      }
    }
    merge(
        parts,
        Kind.TEST,
        same -> test(LabelSet.intersection(same.stream().map(Formula::labels).toList())));
    merge(parts, Kind.TO, same -> to(and(same.stream().map(Formula::operand).toList())));
    parts.sort(BY_ID);
    int kept = 0;
    Formula previous = truth;
    for (int i = 0; i < parts.size(); i++) {
      Formula part = parts.get(i);
      if (part == previous.not()) {
        return constant(false);
      } else if (part != previous) {
        parts.set(kept++, part);
        previous = part;
      }
    }
    return kept <= 1 ? previous : compound(Kind.AND, 0, List.copyOf(parts.subList(0, kept)), free);
  }

  private static void merge(
      List<Formula> parts, Kind kind, Function<List<Formula>, Formula> merger) {
    int count = 0;
    for (int i = 0; i < parts.size(); i++) {
      count += parts.get(i).kind() == kind ? 1 : 0;
    }
    if (count > 1) {
      Formula merged = merger.apply(parts.stream().filter(part -> part.kind() == kind).toList());
      parts.removeIf(part -> part.kind() == kind);
      parts.add(merged);
    }
  }

  /** Returns the least or greatest fixpoint of a monotone function. */
  public Formula fixpoint(boolean least, UnaryOperator<Formula> function) {
    Formula variable = variable(least);
    int own = level++;
    Formula body = withoutBareUses(function.apply(variable), variable, new HashMap<>());
    level--;
    return body.free.get(own) ? close(List.of(variable), List.of(body)).get(0) : body;
  }

  /**
   * Returns the greatest solution of a system of monotone equations, one for each variable. For use
   * in a finite domain the equations may instead be guarded: on finite trees they then have one
   * solution. The function may return further formulas over the variables after the bodies; the
   * result then has them after the variables.
   */
  public List<Formula> greatest(int size, UnaryOperator<List<Formula>> function) {
    List<Formula> variables = Stream.generate(() -> variable(false)).limit(size).toList();
    level++;
    List<Formula> bodies = function.apply(variables);
    level--;
    return close(variables, bodies);
  }

  private Formula variable(boolean least) {
    Formula variable = create(Kind.MU, level, LabelSet.ALL, List.of());
    BitSet free = new BitSet();
    free.set(level);
    setFree(variable, free);
    return least ? variable : variable.not();
  }

  /** A variable that its own body uses at the same node is as good as its starting value. */
  private Formula withoutBareUses(Formula formula, Formula variable, Map<Formula, Formula> done) {
    if (formula == variable) {
      return constant(variable.kind() == Kind.NU);
    } else if (!formula.isConnective() || formula.free.isEmpty()) {
      return formula;
    }
    Formula result = done.get(formula);
    if (result == null) {
      List<Formula> parts = new ArrayList<>();
      formula.operands().forEach(operand -> parts.add(withoutBareUses(operand, variable, done)));
      result =
          parts.equals(formula.operands())
              ? formula
              : formula.kind() == Kind.AND ? and(parts) : or(parts);
      done.put(formula, result);
    }
    return result;
  }

  private List<Formula> close(List<Formula> variables, List<Formula> bodies) {
    BitSet free = CLOSED;
    for (int i = 0; i < variables.size(); i++) {
      variables.get(i).define(bodies.get(i));
      free = union(free, bodies.get(i).free);
    }
    List<Formula> results =
        Stream.concat(variables.stream(), bodies.stream().skip(variables.size())).toList();
    BitSet outer = free.get(0, level);
    if (!outer.isEmpty()) {
      results.stream().filter(this::isOpen).forEach(result -> setFree(result, outer));
      return results;
    }
    List<Formula> parts = new ArrayList<>();
    List<Formula> earlier = closedSystems.putIfAbsent(signature(results, parts), results);
    parts.forEach(part -> setFree(part, CLOSED));
    return earlier != null ? earlier : results;
  }

  /**
   * Describes a closed system in a way that does not depend on when or how deep it was made. The
   * list of parts gains all its formulas that depend on the variables.
   */
  private LongArrayList signature(List<Formula> results, List<Formula> parts) {
    Map<Formula, Integer> places = new HashMap<>();
    ToLongFunction<Formula> place =
        part -> {
          if (places.putIfAbsent(part, parts.size()) == null) {
            parts.add(part);
          }
          return requireNonNull(places.get(part));
        };
    LongArrayList signature = LongArrayList.of(results.size());
    results.forEach(
        result -> signature.add(isOpen(result) ? place.applyAsLong(result) : ~result.id()));
    for (int i = 0; i < parts.size(); i++) {
      Formula part = parts.get(i);
      signature.add(part.kind().name().hashCode());
      signature.add(part.isVariable() ? part.level() - level : part.count());
      signature.add(part.operands().size());
      // Closed operands may be older or younger than the open ones, so they are listed apart.
      part.operands().stream()
          .filter(operand -> operand.free.isEmpty())
          .forEach(operand -> signature.add(~operand.id()));
      part.operands().stream().filter(this::isOpen).mapToLong(place).forEach(signature::add);
    }
    return signature;
  }

  /**
   * A formula found again gets its free variables anew, since its fixpoint may have ended since.
   */
  private Formula compound(Kind kind, long count, List<Formula> operands, BitSet free) {
    Formula formula =
        compounds.computeIfAbsent(
            new Key(kind, count, operands), key -> create(kind, count, LabelSet.ALL, operands));
    setFree(formula, free);
    return formula;
  }

  private Formula create(Kind kind, long count, LabelSet labels, List<Formula> operands) {
    Formula formula = new Formula(byId.size(), kind, count, labels, operands);
    byId.add(formula);
    byId.add(formula.not());
    return formula;
  }

  private static void setFree(Formula formula, BitSet free) {
    formula.free = free;
    formula.not().free = free;
  }

  private static BitSet union(BitSet a, BitSet b) {
    if (a.isEmpty() || b.isEmpty() || a.equals(b)) {
      return a.isEmpty() ? b : a;
    }
    BitSet both = (BitSet) a.clone();
    both.or(b);
    return both;
  }
}
