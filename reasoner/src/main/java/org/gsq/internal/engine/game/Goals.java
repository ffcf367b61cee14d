package org.gsq.internal.engine.game;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/** A set of node formulas that one node must satisfy, as their ids in ascending order. */
final class Goals {
  static final Goals NONE = new Goals(new int[0]);

  final int[] ids;
  private final int hash;

  private Goals(int[] ids) {
    this.ids = ids;
    int mixed = 0;
    for (int id : ids) {
      mixed = (mixed + id) * 0x9E3779B1;
      mixed ^= mixed >>> 15;
    }
    this.hash = mixed;
  }

  static Goals of(List<Formula> formulas) {
    int[] ids = new int[formulas.size()];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = formulas.get(i).id();
    }
    return of(ids);
  }

  /** Sorts the array, and takes it over. */
  static Goals of(int[] ids) {
    Arrays.sort(ids);
    int size = 0;
    for (int id : ids) {
      if (size == 0 || ids[size - 1] != id) {
        ids[size++] = id;
      }
    }
    return size == 0 ? NONE : new Goals(size == ids.length ? ids : Arrays.copyOf(ids, size));
  }

  boolean contains(int id) {
    return Arrays.binarySearch(ids, id) >= 0;
  }

  boolean containsAll(Goals other) {
    for (int id : other.ids) {
      if (!contains(id)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the union, which is this very object if it adds nothing. */
  Goals plus(Goals other) {
    return containsAll(other)
        ? this
        : of(IntStream.concat(Arrays.stream(ids), Arrays.stream(other.ids)).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Goals that && hash == that.hash && Arrays.equals(ids, that.ids);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
