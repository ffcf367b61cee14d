package org.gsq.cli.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  Set<Warning> known() {
    return Set.copyOf(general.values());
  }

  /** Drops the later warnings that an analysis reports as findings. */
  void leaveToAnalysis(Set<Warning> earlier) {
    general
        .values()
        .removeIf(warning -> !earlier.contains(warning) && warning.kind().endsWith("-keyword"));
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
    general.values().forEach(report::note);
    Objects.requireNonNullElse(changes, List.<Warning>of()).forEach(report::note);
    long ignored = printGrouped(general.values(), GENERAL_LINES, report);
    if (ignored > 0) {
      report.warn(
          "warning: "
              + ignored
              + (ignored == 1 ? " more keyword is" : " more keywords are")
              + " ignored");
    }
    long changed = changes == null ? 0 : printGrouped(changes, CHANGE_LINES, report);
    if (changed > 0) {
      report.warn(
          "warning: "
              + Descriptions.count(changed, "more unchecked change")
              + "; --format json lists them all");
    }
    if (!strict || (changes == null ? general.isEmpty() : changes.isEmpty())) {
      return Status.HOLDS;
    }
    report.warn("unknown: not everything was checked, and --strict asks for that");
    return Status.UNKNOWN;
  }

  /** Prints a line for warnings that differ in their place alone. Returns how many are left out. */
  private static long printGrouped(Collection<Warning> warnings, int lines, Report report) {
    Collection<List<Warning>> alike =
        warnings.stream()
            .collect(
                Collectors.groupingBy(
                    warning -> warning.message().replaceFirst(" at /\\S*", ""),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    for (List<Warning> group : alike.stream().limit(lines).toList()) {
      String more = " (and in " + Descriptions.count(group.size() - 1, "more place") + ")";
      report.warn(group.get(0) + (group.size() == 1 ? "" : more));
    }
    return alike.stream().skip(lines).mapToLong(List::size).sum();
  }
}
