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
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on all cores, and what each returns on the caller's thread, in the order of the tasks.
 * Only a few batches are under way at a time, so memory does not grow with their number. A batch
 * grows while tasks prove short, so large documents are not held by the hundred.
 */
final class OrderedWork implements AutoCloseable {
  private static final int MAX_BATCH = 256;
  private static final long SHORT_NANOS = 2_000_000;
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private record Done(List<Runnable> results, long nanos) {}

  private final Consumer<List<Runnable>> deliverer;
  private final Deque<CompletableFuture<Done>> running = new ArrayDeque<>();
  private List<Supplier<Runnable>> batch = new ArrayList<>();
  private @Nullable ExecutorService workers;
  private int size = 1;

  /** Creates a queue that has {@code deliverer} run the results of each batch. */
  OrderedWork(Consumer<List<Runnable>> deliverer) {
    this.deliverer = deliverer;
  }

  void add(Supplier<Runnable> task) {
    if (batch.size() >= size) {
      start();
    }
    batch.add(task);
  }

  private void start() {
    if (workers == null) {
      workers =
          Executors.newFixedThreadPool(
              CORES,
              task -> {
                Thread thread = new Thread(task, "gsq-documents");
                thread.setDaemon(true);
                return thread;
              });
    }
    List<Supplier<Runnable>> tasks = batch;
    batch = new ArrayList<>();
    running.add(CompletableFuture.supplyAsync(() -> run(tasks), workers));
    if (running.size() > CORES + 1) {
      deliver();
    }
  }

  private static Done run(List<Supplier<Runnable>> tasks) {
    long start = System.nanoTime();
    return new Done(tasks.stream().map(Supplier::get).toList(), System.nanoTime() - start);
  }

  private void deliver() {
    Done done;
    try {
      done = running.remove().join();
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
    Done last = run(batch);
    batch = new ArrayList<>();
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
