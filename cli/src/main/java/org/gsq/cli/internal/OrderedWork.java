package org.gsq.cli.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gsq.internal.base.DeepStack;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on all cores, and what each returns on the caller's thread, in the order of the tasks.
 * A task has a weight, the bytes of input that it stands for. Only a few batches, and only so much
 * weight, are under way at a time, so memory does not grow with the input. A batch grows while
 * tasks prove short, so the results of slow ones do not wait.
 */
final class OrderedWork implements AutoCloseable {
  private static final int MAX_BATCH = 256;
  private static final long BATCH_WEIGHT = 1 << 17;
  private static final long SHORT_NANOS = 2_000_000;
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** While it is being read, a graph takes some 20 times the room of its text. */
  static final long MAX_WEIGHT =
      Math.min(Runtime.getRuntime().maxMemory() / 100, CORES * (8L << 20));

  private record Done(List<Runnable> results, long nanos) {}

  private record Batch(CompletableFuture<Done> done, long weight) {}

  private final Consumer<List<Runnable>> deliverer;
  private final Deque<Batch> running = new ArrayDeque<>();
  private List<Supplier<Runnable>> batch = new ArrayList<>();
  private @Nullable ExecutorService workers;
  private int size = 1;
  private long batchWeight;
  private long runningWeight;

  /** Creates a queue that has {@code deliverer} run the results of each batch. */
  OrderedWork(Consumer<List<Runnable>> deliverer) {
    this.deliverer = deliverer;
  }

  void add(long weight, Supplier<Runnable> task) {
    if (batch.size() >= size || batchWeight >= BATCH_WEIGHT) {
      start();
    }
    while (!running.isEmpty()
        && (running.size() > CORES + 1 || runningWeight + weight > MAX_WEIGHT)) {
      deliver();
    }
    batch.add(task);
    batchWeight += weight;
    if (weight > MAX_WEIGHT) {
      finish();
    }
  }

  private void start() {
    if (workers == null) {
      workers = Executors.newFixedThreadPool(CORES, DeepStack::newThread);
    }
    runningWeight += batchWeight;
    long weight = batchWeight;
    List<Supplier<Runnable>> tasks = takeBatch();
    running.add(new Batch(CompletableFuture.supplyAsync(() -> run(tasks), workers), weight));
  }

  private List<Supplier<Runnable>> takeBatch() {
    List<Supplier<Runnable>> tasks = batch;
    batch = new ArrayList<>();
    batchWeight = 0;
    return tasks;
  }

  private static Done run(List<Supplier<Runnable>> tasks) {
    long start = System.nanoTime();
    return new Done(tasks.stream().map(Supplier::get).toList(), System.nanoTime() - start);
  }

  private void deliver() {
    Batch first = running.remove();
    runningWeight -= first.weight();
    Done done;
    try {
      done = first.done().join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    size = done.nanos() < SHORT_NANOS ? Math.min(MAX_BATCH, 2 * size) : Math.max(1, size / 2);
    deliverer.accept(done.results());
  }

  /** Delivers all that was added. */
  void finish() {
    Done last = run(takeBatch());
    while (!running.isEmpty()) {
      deliver();
    }
    deliverer.accept(last.results());
  }

  @Override
  public void close() {
    if (workers != null) {
      workers.shutdownNow();
    }
  }
}
