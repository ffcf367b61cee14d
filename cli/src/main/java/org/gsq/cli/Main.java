package org.gsq.cli;

import java.util.List;
import org.gsq.cli.internal.Console;
import org.gsq.cli.internal.GsqCommand;

/** The {@code gsq} command. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    int status = 2;
    try {
      status = GsqCommand.run(Console.system(List.of(args)), args);
    } catch (RuntimeException | Error e) {
      // Left to itself, Java would exit with 1, which says that something fails.
      System.err.println("error: Java cannot run GSQ: " + e);
    } finally {
      System.exit(status);
    }
  }
}
