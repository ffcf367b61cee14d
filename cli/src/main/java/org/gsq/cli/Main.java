package org.gsq.cli;

import java.util.List;
import org.gsq.cli.internal.Console;
import org.gsq.cli.internal.GsqCommand;

/** The {@code gsq} command. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.exit(GsqCommand.run(Console.system(List.of(args)), args));
  }
}
