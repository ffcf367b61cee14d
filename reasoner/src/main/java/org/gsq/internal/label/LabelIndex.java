package org.gsq.internal.label;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Items that each apply to a set of labels, found by label without scanning the enumerations. */
public final class LabelIndex<T> {
  private final Map<Constant, List<T>> named = new HashMap<>();
  private final List<T> open = new ArrayList<>();
  private final List<LabelSet> openSets = new ArrayList<>();

  public LabelIndex(Collection<T> items, Function<T, LabelSet> labels) {
    for (T item : items) {
      LabelSet set = labels.apply(item);
      if (set.isEnumeration()) {
        set.exceptions()
            .forEach(label -> named.computeIfAbsent(label, key -> new ArrayList<>(1)).add(item));
      } else {
        open.add(item);
        openSets.add(set);
      }
    }
  }

  /** Returns the items whose set holds the label. The caller must not change the list. */
  public List<T> at(Constant label) {
    List<T> found = named.getOrDefault(label, List.of());
    boolean shared = true;
    for (int i = 0; i < open.size(); i++) {
      if (openSets.get(i).contains(label)) {
        found = shared ? new ArrayList<>(found) : found;
        shared = false;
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
}
