package org.gsq.cli;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.gsq.cli.internal.Console;
import org.gsq.cli.internal.GsqCommand;

/** One run of the command within the test's own process. */
record Run(int status, String out, String err) {
  static Run of(String... args) {
    return with("", false, args);
  }

  static Run with(String input, boolean terminal, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int status =
        GsqCommand.run(
            new Console(in, new PrintWriter(out), new PrintWriter(err), terminal, terminal), args);
    return new Run(status, withoutTimes(out.toString()), err.toString());
  }

  static String withoutTimes(String text) {
    return text.replaceAll("\"millis\":[0-9.]+", "\"millis\":0");
  }

  /** Splits a command line as a shell would, for single quotes only. */
  static String[] words(String line) {
    return Pattern.compile("'([^']*)'|(\\S+)")
        .matcher(line)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
        .toArray(String[]::new);
  }
}
