package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Justification;
import org.gsq.Label;
import org.gsq.SelectedNode;
import org.gsq.TypedNode;
import org.gsq.Violation;

/** Puts the evidence of an answer into words, cut to a length that a person can read. */
final class Descriptions {
  private static final int WITNESS_LINES = 40;
  private static final int WITNESS_NODES = 2_000;
  private static final int LINE_LENGTH = 200;
  private static final int DOCUMENT_LENGTH = 2_000;
  private static final int PATH_ENDS = 10;
  private static final int REASON_LINES = 12;

  private Descriptions() {}

  /** Returns the lines that go under a verdict; {@code caption} says what the witness shows. */
  static String of(Subject subject, Answer answer, String caption, List<Violation> violations) {
    StringJoiner lines = new StringJoiner("\n");
    if (!subject.note().isEmpty()) {
      lines.add(subject.note());
    }
    answer.reason().map(Descriptions::advised).ifPresent(lines::add);
    answer.selected().ifPresent(node -> lines.add(describe(node)));
    answer
        .crossCheck()
        .ifPresent(
            second ->
                lines.add(
                    second.engine()
                        + second.reason().map(" cannot tell: "::concat).orElse(" agrees")));
    answer
        .witnessText()
        .map(Descriptions::describe)
        .or(() -> answer.witness().map(Descriptions::describe))
        .ifPresent(
            witness ->
                lines.add(
                    caption
                        + (answer.witnessText().isPresent()
                                && answer.document().isEmpty()
                                && witness.contains("\n")
                            ? ":\n" + witness.indent(2).stripTrailing()
                            : ": " + witness)));
    violations.forEach(violation -> lines.add(describe(violation)));
    return lines.toString();
  }

  static String of(TypedNode node) {
    return (node.path().isEmpty()
            ? "the root"
            : node.path().stream().map(Label::toString).collect(Collectors.joining(" / ")))
        + (node.line() > 0 ? " (line " + node.line() + ")" : "")
        + ": "
        + (node.types().isEmpty() ? "none" : printable(String.join(", ", node.types())));
  }

  /** Lists reasons, a line each. Unless {@code whole}, a long list is cut short. */
  static String of(Justification why, boolean whole) {
    List<Justification.Part> parts = why.parts();
    if (parts.isEmpty()) {
      return "because no data at all is like that";
    }
    StringJoiner lines =
        new StringJoiner("\n  ")
            .add(
                why.isMinimal()
                    ? "because of:"
                    : "because of these, some of which may not be needed:");
    int shown = whole ? parts.size() : Math.min(parts.size(), REASON_LINES);
    for (Justification.Part part : parts.subList(0, shown)) {
      lines.add(
          (part.line() > 0
                  ? printable(part.file()) + ":" + part.line() + ":" + part.column() + ": "
                  : "")
              + cut(part.text()));
    }
    return lines
        + (shown < parts.size()
            ? "\n  and " + (parts.size() - shown) + " more, which --why lists"
            : "");
  }

  private static String describe(SelectedNode node) {
    String place =
        node.path().isEmpty()
            ? "the root"
            : node.pointer()
                .map(Descriptions::printable)
                .orElse(String.join(" / ", JsonObject.texts(node.path())));
    return (!node.byFirst()
            ? "only the second selects "
            : node.bySecond() ? "both select " : "only the first selects ")
        + place;
  }

  static String describe(Violation violation) {
    List<String> steps =
        violation.path().stream()
            .map(Label::toString)
            .collect(Collectors.toCollection(ArrayList::new));
    if (steps.size() > 3 * PATH_ENDS) {
      int hidden = steps.size() - 2 * PATH_ENDS;
      steps.subList(PATH_ENDS, PATH_ENDS + hidden).clear();
      steps.add(PATH_ENDS, "(" + hidden + " more)");
    }
    String place =
        (violation.place().isPresent()
                ? cut(violation.place().orElseThrow())
                : steps.isEmpty()
                    ? "the root"
                    : violation
                        .pointer()
                        .map(pointer -> cut(printable(pointer)))
                        .orElse(String.join(" / ", steps)))
            + (violation.line() > 0 ? " (line " + violation.line() + ")" : "");
    String file = printable(violation.ruleFile()) + ":" + violation.ruleLine();
    return "at %s: %s\nrule: %s (%s)"
        .formatted(place, violation.problem(), cut(violation.rule()), file);
  }

  /** Returns the witness, or its size and first lines if it is too large to read. */
  static String describe(Graph witness) {
    List<String> lines =
        witness.nodeCount() > WITNESS_NODES ? List.of() : witness.toString().lines().toList();
    if (!lines.isEmpty()
        && lines.size() <= WITNESS_LINES
        && lines.stream().allMatch(line -> line.length() <= LINE_LENGTH)) {
      return String.join("\n", lines);
    }
    long edges =
        IntStream.range(0, witness.nodeCount()).mapToLong(node -> witness.edges(node).size()).sum();
    String start =
        lines.stream()
            .limit(WITNESS_LINES / 4)
            .map(line -> "\n" + cut(line))
            .collect(Collectors.joining());
    return witness.nodeCount()
        + " nodes and "
        + edges
        + (edges == 1 ? " edge" : " edges")
        + ", too large to show in full; --witness FILE writes it whole"
        + (start.isEmpty() ? "" : start + "\n...");
  }

  private static String describe(String document) {
    return document.length() <= DOCUMENT_LENGTH
        ? document
        : cut(document)
            + "\n("
            + document.length()
            + " characters; --witness FILE writes it whole)";
  }

  /** Adds to a reason what a user of the command can do about it. */
  static String advised(String reason) {
    return reason.endsWith(" MB reached")
        ? reason + "; to raise it, set GSQ_JAVA_OPTS=-Xmx8g or the like"
        : reason;
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String cut(String line) {
    return line.codePointCount(0, line.length()) <= LINE_LENGTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LINE_LENGTH)) + "...";
  }

  /** Quotes a name whose control characters would otherwise act on the terminal or fake a line. */
  static String printable(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (Character.isISOControl(name.charAt(i))) {
        return Label.string(name).toString();
      }
    }
    return name;
  }
}
