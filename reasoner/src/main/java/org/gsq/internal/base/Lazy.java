package org.gsq.internal.base;

import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value computed on first use. All threads get the same one. If computing it fails, the next use
 * tries again.
 */
public final class Lazy<T> {
  private final Supplier<T> source;
  private volatile @Nullable T value;

  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  public T get() {
    T known = value;
    return known != null ? known : compute();
  }

  /** Begins to compute the value on another thread. A failure is left for the next use to meet. */
  public void start() {
    DeepStack.newThread(new FutureTask<>(this::get)).start();
  }

  private synchronized T compute() {
    T known = value;
    if (known == null) {
      known = source.get();
      value = known;
    }
    return known;
  }
}
