package org.gsq.cli.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** The text of {@code --help}. */
final class Help {
  private static final int WIDTH = 80;

  private Help() {}

  /** Returns the overview, with each command's summary. */
  static String overview(Map<String, String> commands) {
    return "Usage: gsq COMMAND [OPTIONS] OPERAND...\n"
        + "Proves things about schemas and queries over semistructured data.\n\nCommands:\n"
        + table(commands)
        + "\n'gsq COMMAND --help' tells more, and 'gsq --version' the version.\n"
        + "Exit status: 0 all hold, 1 something fails, 2 bad input, 3 something is unknown.\n"
        + "\nExample:\n  gsq check examples/papers.gsq\n";
  }

  static String of(String command, Usage usage) {
    StringBuilder synopsis = new StringBuilder("Usage: gsq " + command + " [OPTIONS]");
    Map<String, String> rows = new LinkedHashMap<>();
    for (String name : usage.required) {
      synopsis.append(' ').append(name).append('=').append(usage.find(name).orElseThrow().label());
    }
    for (Usage.Operands operands : usage.operands) {
      String label = operands.label() + (operands.max() > 2 ? "..." : "");
      synopsis.append(
          operands.min() == 0 ? " [" + label + "]" : (" " + label).repeat(operands.min()));
      rows.put("    " + label, operands.help());
    }
    for (Usage.Option option : usage.options) {
      rows.put(
          (option.letter().isEmpty() ? "    " : option.letter() + ", ")
              + option.name()
              + (option.isFlag() ? "" : "=" + option.label()),
          option.help());
    }
    return synopsis
        + "\n"
        + wrapped(usage.summary, 0)
        + "\n"
        + table(rows)
        + "\nExample:\n  "
        + usage.example
        + "\n";
  }

  private static String table(Map<String, String> rows) {
    int width = 4 + rows.keySet().stream().mapToInt(String::length).max().orElse(0);
    StringBuilder text = new StringBuilder();
    rows.forEach(
        (head, words) ->
            text.append("  ")
                .append(StringUtils.rightPad(head, width - 2))
                .append(wrapped(words, width)));
    return text.toString();
  }

  /** Breaks text into lines that start in the given column; the first is taken to be there. */
  private static String wrapped(String text, int column) {
    StringBuilder lines = new StringBuilder();
    int at = column;
    for (String word : text.split(" ", -1)) {
      if (at > column && at + 1 + word.length() > WIDTH) {
        lines.append('\n').append(" ".repeat(column));
        at = column;
      } else if (at > column) {
        lines.append(' ');
        at++;
      }
      lines.append(word);
      at += word.length();
    }
    return lines.append('\n').toString();
  }
}
