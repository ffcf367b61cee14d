package org.gsq.cli.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gsq.Warning;
import org.jspecify.annotations.Nullable;

/** Collects the warnings about what a command reads and does not check, and prints them briefly. */
final class UncheckedWarnings {
  private static final int GENERAL_LINES = 5;
  private static final int CHANGE_LINES = 20;

  /** By their text, so that a file that is read twice warns once. */
  private final Map<String, Warning> general = new LinkedHashMap<>();

  private @Nullable List<Warning> changes;
  private boolean hidden;

  void add(Warning warning) {
    general.putIfAbsent(warning.toString(), warning);
  }

  /** Drops the warnings so far, which are about a version that another replaces. */
  void clear() {
    general.clear();
  }

  /** Keeps the warnings from being printed, unless they decide the status. */
  void hide() {
    hidden = true;
  }

  /** Takes what differs between two versions. That alone then counts for {@code --strict}. */
  void setChanges(List<Warning> differences) {
    changes = differences;
    Set<List<Object>> places =
        differences.stream().map(UncheckedWarnings::place).collect(Collectors.toSet());
    general.values().removeIf(warning -> places.contains(place(warning)));
  }

  private static List<Object> place(Warning warning) {
    return List.of(warning.file(), warning.line(), warning.column());
  }

  /** Prints the warnings, and returns the status that they call for. */
  Status print(Report report, boolean strict) {
    if (hidden && !strict) {
      return Status.HOLDS;
    }
    Collection<List<Warning>> alike =
        general.values().stream()
            .collect(
                Collectors.groupingBy(Warning::message, LinkedHashMap::new, Collectors.toList()))
            .values();
    general.values().forEach(report::note);
    alike.stream()
        .limit(GENERAL_LINES)
        .forEach(
            group ->
                report.warn(
                    group.get(0)
                        + (group.size() == 1
                            ? ""
                            : " (and in "
                                + Descriptions.count(group.size() - 1, "more place")
                                + ")")));
    long rest = alike.stream().skip(GENERAL_LINES).mapToLong(List::size).sum();
    if (rest > 0) {
      report.warn(
          "warning: "
              + rest
              + (rest == 1 ? " more keyword is" : " more keywords are")
              + " ignored");
    }
    if (changes != null) {
      changes.stream().limit(CHANGE_LINES).forEach(change -> report.warn(change.toString()));
      if (changes.size() > CHANGE_LINES) {
        report.warn(
            "warning: "
                + Descriptions.count(changes.size() - CHANGE_LINES, "more unchecked change")
                + "; --format json lists them all");
      }
    }
    if (!strict || (changes == null ? general.isEmpty() : changes.isEmpty())) {
      return Status.HOLDS;
    }
    report.warn("unknown: not everything was checked, and --strict asks for that");
    return Status.UNKNOWN;
  }
}
