package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts the files of a folder that were not read, by their extensions. */
final class PassedOver {
  private static final int MOST_SHOWN = 5;

  private final Map<String, Integer> counts = new TreeMap<>();
  private int total;

  void add(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.matches(".*\\.(index|match|uncal|unql|jsonpath|range)")) {
      // Nobody takes GSQ's own indexes and programs for data.
      return;
    }
    int last = name.lastIndexOf('.');
    int dot = name.endsWith(".gz") ? name.lastIndexOf('.', last - 1) : last;
    counts.merge(
        last < 0 ? "without an extension" : name.substring(dot < 0 ? last : dot), 1, Integer::sum);
    total++;
  }

  void report(String folder, Report report) {
    if (total > 0) {
      String kinds =
          counts.entrySet().stream()
              .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
              .limit(MOST_SHOWN)
              .map(kind -> kind.getValue() + " " + kind.getKey())
              .collect(Collectors.joining(", ", "", counts.size() > MOST_SHOWN ? ", ..." : ""));
      report.warn(
          Descriptions.printable(
              folder
                  + ": warning: passed over "
                  + Descriptions.count(total, "file")
                  + " in other formats: "
                  + kinds));
    }
  }
}
