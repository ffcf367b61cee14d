package org.gsq.cli.internal;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on a terminal. It appears once the command has run for a second, is drawn by a
 * thread of its own, and makes way for all output. Where the amount of work is not known, a mark
 * sweeps to and fro.
 */
final class Progress {
  private static final long DELAY_MILLIS = 1_000;
  private static final long FRAME_MILLIS = 200;
  private static final int CELLS = 20;
  private static final int SWEEP = 3;
  private static final int WIDTH = 78;
  private static final String ERASE = "\r\033[K";

  private final Console console;
  private final long start = System.nanoTime();
  private volatile String status = "";
  private volatile LongSupplier total = () -> 0;
  private volatile long done;
  private @Nullable Thread painter;
  private @Nullable Thread eraser;
  private boolean shown;
  private boolean stopped;

  Progress(Console console) {
    this.console = console;
  }

  boolean isVisible() {
    return console.showsProgress();
  }

  void start() {
    if (isVisible()) {
      painter = new Thread(this::paint, "gsq-progress");
      painter.setDaemon(true);
      painter.start();
      // Ctrl-C must not leave the bar behind.
      eraser = new Thread(this::hide);
      Runtime.getRuntime().addShutdownHook(eraser);
    }
  }

  void stop() {
    hide();
    if (painter != null && eraser != null) {
      painter.interrupt();
      try {
        Runtime.getRuntime().removeShutdownHook(eraser);
      } catch (IllegalStateException e) {
        // The process is ending, and the hook has nothing left to do.
      }
    }
  }

  private synchronized void hide() {
    stopped = true;
    aside(() -> {});
  }

  /** Starts a new amount of work. It is measured, once, only if the bar comes to be shown. */
  void expect(LongSupplier amount) {
    long[] known = {-1};
    done = 0;
    total =
        () -> {
          known[0] = known[0] < 0 ? amount.getAsLong() : known[0];
          return known[0];
        };
  }

  /** Tells how much of the expected work is done. */
  void reach(long amount) {
    done = amount;
  }

  /** Adds to the work that is done. Only one thread may. */
  void advance(long amount) {
    reach(done + amount);
  }

  long done() {
    return done;
  }

  /** Sets the words beside the bar. */
  void describe(String words) {
    status = words;
  }

  /** Runs something that writes whole lines to the terminal, with the bar out of the way. */
  synchronized void aside(Runnable writer) {
    if (shown) {
      console.err().append(ERASE).flush();
      shown = false;
    }
    writer.run();
  }

  private void paint() {
    try {
      Thread.sleep(DELAY_MILLIS);
      while (true) {
        draw((System.nanoTime() - start) / 1_000_000);
        Thread.sleep(FRAME_MILLIS);
      }
    } catch (InterruptedException | OutOfMemoryError e) {
      // The command has ended, or has worse to report.
    }
  }

  /** Draws the bar as it is after so much time. */
  void draw(long millis) {
    long amount = total.getAsLong();
    String bar;
    if (amount > 1) {
      double share = Math.min(1, (double) done / amount);
      bar = cells(0, (int) (share * CELLS)) + " " + (int) (share * 100) + "%";
    } else {
      int room = CELLS - SWEEP;
      bar = cells(room - Math.abs((int) (millis / FRAME_MILLIS % (2L * room)) - room), SWEEP);
    }
    // Only ASCII is sure to take one column, and a line that wraps cannot be erased.
    String line = bar + " " + millis / 1000 + " s  " + status.replaceAll("[^ -~]", "?");
    synchronized (this) {
      if (!stopped) {
        console.err().append(ERASE).append(line, 0, Math.min(WIDTH, line.length())).flush();
        shown = true;
      }
    }
  }

  private static String cells(int before, int filled) {
    return "["
        + " ".repeat(before)
        + "=".repeat(filled)
        + " ".repeat(CELLS - before - filled)
        + "]";
  }
}
