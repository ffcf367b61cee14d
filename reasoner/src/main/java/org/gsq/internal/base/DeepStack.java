package org.gsq.internal.base;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Runs code that recurses on the depth of a formula on a thread with a large stack, so that the
 * caller's stack size does not matter. Interrupting the caller interrupts the work.
 */
public final class DeepStack {
  private static final long STACK_BYTES = 1L << 30;
  private static final ExecutorService POOL = Executors.newCachedThreadPool(Worker::new);

  private DeepStack() {}

  private static final class Worker extends Thread {
    Worker(Runnable task) {
      super(null, task, "gsq-worker", STACK_BYTES);
      setDaemon(true);
    }
  }

  /** Returns a daemon thread with a large stack, not yet started. */
  public static Thread newThread(Runnable task) {
    return new Worker(task);
  }

  /** Returns what the task returns, and throws what it throws. */
  public static <T> T call(Supplier<T> task) {
    if (Thread.currentThread() instanceof Worker) {
      return task.get();
    }
    Job<T> job = new Job<>(task);
    boolean interrupted = Thread.interrupted();
    if (interrupted) {
      job.interrupt();
    }
    Future<T> result = POOL.submit(job);
    try {
      while (true) {
        try {
          return result.get();
        } catch (InterruptedException e) {
          interrupted = true;
          job.interrupt();
        }
      }
    } catch (ExecutionException e) {
      throw ExceptionUtils.asRuntimeException(Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns a value that is computed on a large stack when it is first wanted. */
  public static <T> Lazy<T> lazy(Supplier<T> task) {
    return new Lazy<>(() -> call(task));
  }

  /** A task that can be interrupted before or while it runs, but never after. */
  private static final class Job<T> implements Callable<T> {
    private final Supplier<T> task;
    private @Nullable Thread runner;
    private boolean interrupted;

    Job(Supplier<T> task) {
      this.task = task;
    }

    @Override
    public T call() {
      runOn(Thread.currentThread());
      try {
        return task.get();
      } finally {
        runOn(null);
      }
    }

    private synchronized void runOn(@Nullable Thread thread) {
      runner = thread;
      if (interrupted) {
        interrupt();
      }
    }

    synchronized void interrupt() {
      interrupted = true;
      if (runner != null) {
        runner.interrupt();
      }
    }
  }
}
