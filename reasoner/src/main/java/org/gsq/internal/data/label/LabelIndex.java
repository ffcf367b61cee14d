package org.gsq.internal.data.label;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gsq.internal.base.Budget;
import org.jspecify.annotations.Nullable;

/** Items that each apply to a set of labels, found by label without scanning the enumerations. */
public final class LabelIndex<T> {
  /** The items that name a label, and once it has been asked for, all that hold it. */
  private static final class Entry<T> {
    final List<T> naming = new ArrayList<>(1);
    volatile @Nullable List<T> holding;
  }

  private final Map<Constant, Entry<T>> named = new HashMap<>();
  private final List<T> open = new ArrayList<>();
  private final List<LabelSet> openSets = new ArrayList<>();

  /** All results are of one class, which keeps the calls on them cheap. */
  private final List<T> none = new ArrayList<>(0);

  private int namedKinds;

  public LabelIndex(Collection<T> items, Function<T, LabelSet> labels) {
    for (T item : items) {
      LabelSet set = labels.apply(item);
      if (set.isEnumeration()) {
        namedKinds |= set.namedKinds();
        set.exceptions()
            .forEach(label -> named.computeIfAbsent(label, key -> new Entry<>()).naming.add(item));
      } else {
        open.add(item);
        openSets.add(set);
      }
    }
  }

  /** Returns the items whose set holds the label. The caller must not change the list. */
  public List<T> at(Constant label) {
    Entry<T> entry = (namedKinds & label.kind().bit()) == 0 ? null : named.get(label);
    if (entry == null) {
      return withOpen(none, label);
    }
    List<T> found = entry.holding;
    if (found == null) {
      found = withOpen(entry.naming, label);
      entry.holding = found;
    }
    return found;
  }

  private List<T> withOpen(List<T> naming, Constant label) {
    List<T> found = naming;
    for (int i = 0; i < open.size(); i++) {
      if (openSets.get(i).contains(label)) {
        found = found == naming ? new ArrayList<>(naming) : found;
        found.add(open.get(i));
      }
    }
    return found;
  }

  /** Returns at least the items whose set holds a class that was split by all of those sets. */
  public List<T> at(LabelClass labels) {
    Constant example = labels.example();
    return example != null ? at(example) : open;
  }

  /**
   * Splits some labels by the sets of the items, and returns the labels that just the same items
   * hold.
   */
  public static <T> Map<List<T>, LabelSet> partition(
      LabelSet within, List<T> items, Function<T, LabelSet> labels, List<LabelSet> tests) {
    LabelIndex<T> index = new LabelIndex<>(items, labels);
    Map<List<T>, LabelSet> parts = new LinkedHashMap<>();
    for (LabelClass alike : LabelClass.split(within, tests, Budget.current())) {
      List<T> holding =
          index.at(alike).stream().filter(item -> alike.isIn(labels.apply(item))).toList();
      parts.merge(holding, alike.labels(), LabelSet::or);
    }
    return parts;
  }
}
