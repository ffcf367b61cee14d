package org.gsq.internal.check.stream;

import it.unimi.dsi.fastutil.HashCommon;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.gsq.internal.base.text.Utf8Words;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Step} for a label. A label that a test names has its own, and is found by its
 * bytes. The others share one for each way in which they pass the tests.
 */
public final class StepTable {
  /** Some labels that pass the same tests, or a point at which labels part by the next test. */
  private static final class Branch {
    volatile @Nullable Step step;
    @Nullable Branch passing;
    @Nullable Branch failing;
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Name(long hash, byte[] text, Constant label, Branch branch) {}

  /** The labels of one kind. */
  public final class Labels {
    private final Constant example;
    private final Map<Constant, Branch> named = new HashMap<>();
    private final LabelSet[] tests;
    private final Branch unnamed = new Branch();
    private final @Nullable Name[] names;
    private final int shift;
    private final boolean alike;

    private Labels(Constant.Kind kind, List<LabelSet> sets, LongFunction<Constant> members) {
      for (LabelSet set : sets) {
        set.exceptions().stream()
            .filter(label -> label.kind() == kind)
            .forEach(label -> named.put(label, new Branch()));
      }
      tests = sets.stream().filter(set -> set.splits(kind)).toArray(LabelSet[]::new);
      alike = named.isEmpty() && tests.length == 0;
      long free = named.size();
      while (named.containsKey(members.apply(free))) {
        free++;
      }
      example = members.apply(free);
      boolean texts = kind == Constant.Kind.SYMBOL || kind == Constant.Kind.STRING;
      names = new Name[HashCommon.nextPowerOfTwo(2 + (texts ? 3 * named.size() : 0))];
      shift = Long.SIZE - Integer.numberOfTrailingZeros(names.length);
      if (texts) {
        named.forEach(this::addName);
      }
    }

    private void addName(Constant label, Branch branch) {
      byte[] bytes = label.text().getBytes(StandardCharsets.UTF_8);
      // Half a surrogate pair has no bytes.
      if (new String(bytes, StandardCharsets.UTF_8).equals(label.text())) {
        byte[] text = Utf8Words.padded(bytes, 0, bytes.length);
        long hash = Utf8Words.hash(text, 0, bytes.length);
        int slot = (int) (hash >>> shift);
        while (names[slot] != null) {
          slot = (slot + 1) & (names.length - 1);
        }
        names[slot] = new Name(hash, text, label, branch);
      }
    }

    /** Tells whether all labels of the kind take the step {@link #ofAny}. */
    public boolean areAlike() {
      return alike;
    }

    /** Returns the step for a label that no test names, if no test tells such labels apart. */
    public Step ofAny() {
      return step(unnamed, example);
    }

    /**
     * Returns the step for a symbol or a string, from its valid UTF-8 and the {@link
     * Utf8Words#hash} of that.
     */
    public Step ofText(byte[] text, int from, int to, long hash) {
      int slot = (int) (hash >>> shift);
      for (Name name = names[slot]; name != null; name = names[slot]) {
        if (name.hash() == hash && Utf8Words.same(name.text(), text, from, to)) {
          return step(name.branch(), name.label());
        }
        slot = (slot + 1) & (names.length - 1);
      }
      return tests.length == 0 ? ofAny() : ofUnnamed(text, from, to);
    }

    private Step ofUnnamed(byte[] text, int from, int to) {
      String name = new String(text, from, to - from, StandardCharsets.UTF_8);
      return ofUnnamed(
          example.kind() == Constant.Kind.SYMBOL ? Constant.symbol(name) : Constant.string(name));
    }

    public Step of(Constant label) {
      Branch own = named.isEmpty() ? null : named.get(label);
      return own != null ? step(own, label) : ofUnnamed(label);
    }

    private Step ofUnnamed(Constant label) {
      Branch branch = unnamed;
      for (LabelSet test : tests) {
        boolean passes = test.contains(label);
        Branch next = passes ? branch.passing : branch.failing;
        branch = next != null ? next : grow(branch, passes);
      }
      return step(branch, label);
    }
  }

  private final Demand demand;
  private final LabelIndex<Integer> atomsByLabel;
  private final Labels symbols;
  private final Labels strings;
  private final Labels numbers;
  private final Labels indexes;
  private final Branch[] marks = {new Branch(), new Branch(), new Branch(), new Branch()};

  StepTable(Demand demand, List<Formula> atoms) {
    this.demand = demand;
    List<Integer> counts =
        IntStream.range(0, atoms.size()).filter(i -> atoms.get(i).isModal()).boxed().toList();
    List<Formula> edges = counts.stream().map(i -> atoms.get(i).operand()).toList();
    List<LabelSet> sets =
        Formula.reach(edges, Formula::isConnective).stream()
            .filter(formula -> formula.kind() == Formula.Kind.TEST)
            .map(Formula::positive)
            .distinct()
            .map(Formula::labels)
            .toList();
    demand.automaton.use(sets.stream().mapToLong(set -> set.exceptions().size()).sum());
    atomsByLabel = new LabelIndex<>(counts, i -> atoms.get(i).counted());
    symbols = new Labels(Constant.Kind.SYMBOL, sets, i -> Constant.symbol(Long.toString(i)));
    strings = new Labels(Constant.Kind.STRING, sets, i -> Constant.string(Long.toString(i)));
    numbers = new Labels(Constant.Kind.NUMBER, sets, i -> Constant.number(i, 0));
    indexes = new Labels(Constant.Kind.INDEX, sets, Constant::index);
  }

  public Labels symbols() {
    return symbols;
  }

  public Labels strings() {
    return strings;
  }

  public Labels numbers() {
    return numbers;
  }

  public Step ofIndex(long position) {
    return indexes.areAlike() ? indexes.ofAny() : indexes.of(Constant.index(position));
  }

  /** Returns the step for true, false, null or the mark of an array. */
  public Step ofMark(Constant mark) {
    return step(
        marks[
            mark == Constant.TRUE ? 0 : mark == Constant.FALSE ? 1 : mark == Constant.NULL ? 2 : 3],
        mark);
  }

  private Step step(Branch branch, Constant label) {
    Step known = branch.step;
    return known != null ? known : addStep(branch, label);
  }

  private Step addStep(Branch branch, Constant label) {
    synchronized (demand.automaton) {
      Step step = branch.step;
      if (step == null) {
        step = new Step(demand, label, atomsByLabel.at(label));
        branch.step = step;
      }
      return step;
    }
  }

  private Branch grow(Branch branch, boolean passes) {
    synchronized (demand.automaton) {
      demand.automaton.use(0);
      if (branch.passing == null || branch.failing == null) {
        branch.passing = new Branch();
        branch.failing = new Branch();
      }
      return passes ? branch.passing : branch.failing;
    }
  }
}
