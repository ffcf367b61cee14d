package org.gsq.internal.base;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time and memory that one question may use. Long algorithms call {@link #tick} in their inner
 * loops, which stops them with {@link Undecided} once the time is up, the heap is nearly full, or
 * the thread is interrupted. A budget belongs to one thread.
 */
public final class Budget {
  private static final int TICKS_PER_CHECK = 256;
  private static final long REPORT_NANOS = 250_000_000L;
  private static final long FOREVER = Long.MAX_VALUE / 4;
  private static final double FULL_HEAP = 0.85;

  private static final ThreadLocal<@Nullable Budget> CURRENT = new ThreadLocal<>();

  private final long start = System.nanoTime();
  private final long limit;
  private final Consumer<String> listener;
  private Supplier<String> status = () -> "working";
  private @Nullable Budget relayed;
  private long lastReport;
  private int ticks;

  /** Starts a budget that tells the listener, a few times a second, how the work is going. */
  public Budget(Duration timeout, Consumer<String> listener) {
    this.limit = timeout.toSeconds() >= FOREVER / 1_000_000_000L ? FOREVER : timeout.toNanos();
    this.listener = listener;
  }

  public static Budget of(Duration timeout) {
    return new Budget(timeout, status -> {});
  }

  public static Budget unlimited() {
    return of(Duration.ofNanos(FOREVER));
  }

  /** Returns a budget for a part of the work, which ends no later than this one. */
  public Budget part(Duration timeout) {
    return new Budget(timeout.compareTo(remaining()) < 0 ? timeout : remaining(), listener);
  }

  /**
   * Runs a task with this as the {@link #current} budget. That is for work, such as matching a
   * pattern, that is reached through plain tests of values, which take no budget.
   */
  public <T> T during(Supplier<T> task) {
    Budget outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return task.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Returns the budget of the question that this thread is working on, or an unlimited one. */
  public static Budget current() {
    Budget budget = CURRENT.get();
    return budget != null ? budget : unlimited();
  }

  /**
   * Makes this budget stand for another, so that what outlives one question can hold a single
   * budget.
   */
  public void relayTo(Budget other) {
    relayed = other;
  }

  /** Sets the source of progress reports. */
  public void describe(Supplier<String> status) {
    this.status = status;
  }

  /** Returns the nanoseconds since the budget began. */
  public long elapsed() {
    return System.nanoTime() - start;
  }

  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, limit - elapsed()));
  }

  /** Accounts for one small step of work. */
  public void tick() {
    if (++ticks >= TICKS_PER_CHECK) {
      check();
    }
  }

  /** Stops the work now if the budget is spent. */
  public void check() {
    ticks = 0;
    if (relayed != null) {
      relayed.check();
      return;
    }
    long elapsed = elapsed();
    if (Thread.currentThread().isInterrupted()) {
      throw new Undecided("cancelled");
    }
    if (elapsed >= limit) {
      throw new Undecided(timeIsUp());
    }
    if (heapIsFull()) {
      // What looks used may be garbage; only a collection tells.
      System.gc();
      if (heapIsFull()) {
        throw outOfMemory();
      }
    }
    if (elapsed - lastReport >= REPORT_NANOS) {
      lastReport = elapsed;
      listener.accept(status.get());
    }
  }

  /** Returns the reason for work that has taken all the time. */
  public String timeIsUp() {
    return "time limit of "
        + BigDecimal.valueOf(limit, 9).stripTrailingZeros().toPlainString()
        + " s reached";
  }

  public static Undecided outOfMemory() {
    return new Undecided(
        "memory limit of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB reached");
  }

  private static boolean heapIsFull() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() > FULL_HEAP * runtime.maxMemory();
  }
}
