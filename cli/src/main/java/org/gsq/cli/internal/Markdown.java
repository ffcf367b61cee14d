package org.gsq.cli.internal;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Writes what did not hold as Markdown for a pull request. All that comes from users' files goes
 * into code, where nothing has a meaning.
 */
final class Markdown {
  /** GitHub refuses a comment of more than 65,536 characters. */
  private static final int MAX_LENGTH = 60_000;

  private static final Pattern TICKS = Pattern.compile("`+");

  private Markdown() {}

  static String text(List<Outcome> outcomes) {
    List<Outcome> sorted = Outcome.worstFirst(outcomes);
    StringJoiner totals = new StringJoiner(", ").setEmptyValue("nothing to report");
    Outcome.totals(sorted).forEach((word, count) -> totals.add(word + ": " + count));
    StringBuilder out = new StringBuilder("## GSQ report\n\n" + totals + "\n");
    List<Outcome> listed =
        sorted.stream().filter(outcome -> outcome.status() != Status.HOLDS).toList();
    for (int i = 0; i < listed.size(); i++) {
      String item = item(listed.get(i));
      if (out.length() + item.length() > MAX_LENGTH) {
        out.append("\nThere is no room for the other ")
            .append(listed.size() - i)
            .append("; `--report FILE` has them all.");
        break;
      }
      out.append(item);
    }
    return out.toString().stripTrailing();
  }

  private static String item(Outcome outcome) {
    Subject subject = outcome.subject();
    String fence = "`".repeat(Math.max(3, longestRun(outcome.details()) + 1));
    return "\n- **"
        + outcome.word()
        + "** "
        + code(subject.name())
        + (subject.file().isEmpty() || subject.place().equals(subject.name())
            ? ""
            : " at " + code(subject.place()))
        + "\n"
        + (outcome.details().isEmpty()
            ? ""
            : (fence + "text\n" + outcome.details() + "\n" + fence).indent(2));
  }

  private static String code(String text) {
    String line = Descriptions.printable(text);
    String ticks = "`".repeat(longestRun(line) + 1);
    String pad = ticks.length() > 1 ? " " : "";
    return ticks + pad + line + pad + ticks;
  }

  private static int longestRun(String text) {
    return TICKS.matcher(text).results().mapToInt(run -> run.group().length()).max().orElse(0);
  }
}
