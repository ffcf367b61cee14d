package org.gsq.cli.internal;

/**
 * A status line on a terminal, shown once a question has run for a second and erased before output.
 */
final class Progress {
  private static final long DELAY_NANOS = 1_000_000_000L;
  private static final int WIDTH = 78;
  private static final String ERASE = "\r\033[K";

  private final Console console;
  private long start = System.nanoTime();
  private boolean shown;

  Progress(Console console) {
    this.console = console;
  }

  synchronized void update(String status) {
    long elapsed = System.nanoTime() - start;
    if (console.errIsTerminal() && elapsed >= DELAY_NANOS) {
      String line = elapsed / DELAY_NANOS + " s: " + status;
      console.err().append(ERASE).append(line, 0, Math.min(WIDTH, line.length())).flush();
      shown = true;
    }
  }

  /** Erases the line, and starts the clock for the next question. */
  synchronized void clear() {
    if (shown) {
      console.err().append(ERASE).flush();
    }
    shown = false;
    start = System.nanoTime();
  }
}
