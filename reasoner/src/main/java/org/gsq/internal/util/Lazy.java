package org.gsq.internal.util;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed on first use. Threads may race to compute it; each then sees a whole value. */
public final class Lazy<T> {
  private final Supplier<T> source;
  private volatile @Nullable T value;

  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  public T get() {
    T known = value;
    if (known == null) {
      known = source.get();
      value = known;
    }
    return known;
  }
}
