package org.gsq.internal.base;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the few members of a list that some property is due to, by halving. */
public final class MinimalSubset {
  private MinimalSubset() {}

  /**
   * Returns members of which none can go, given a test that the whole list passes, and all that
   * holds a list which does.
   */
  public static <T> List<T> of(List<T> members, Predicate<List<T>> enough) {
    return of(List.of(), members, enough);
  }

  private static <T> List<T> of(List<T> kept, List<T> open, Predicate<List<T>> enough) {
    if (!kept.isEmpty() && enough.test(kept)) {
      return List.of();
    } else if (open.size() <= 1) {
      return open;
    }
    List<T> first = open.subList(0, open.size() / 2);
    List<T> second = of(both(kept, first), open.subList(first.size(), open.size()), enough);
    return both(of(both(kept, second), first, enough), second);
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
