package org.gsq;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.service.PublicApi;

/**
 * The breaks that are known and accepted. Its text has a line for each: an identifier, and words
 * for people. A baseline is immutable.
 */
public final class Baseline {
  /** The baseline that accepts nothing. */
  public static final Baseline EMPTY = new Baseline(Map.of(), "");

  private static final String HEADER = "# gsq baseline 1";
  private static final Pattern ENTRY = Pattern.compile("([0-9a-f]{16})(\\s.*)?", Pattern.DOTALL);

  /** By identifier, the line with the comments above it. */
  private final Map<String, String> entries;

  /** The comments after the last entry. */
  private final String rest;

  private Baseline(Map<String, String> entries, String rest) {
    this.entries = entries;
    this.rest = rest;
  }

  /**
   * Reads a file. Blank lines and those that start with {@code #} are comments.
   *
   * @throws GsqException if the file cannot be read or is no baseline
   */
  public static Baseline read(Path file) {
    return PublicApi.guard(() -> parse(Source.read(file)));
  }

  private static Baseline parse(Source source) {
    Map<String, String> entries = new LinkedHashMap<>();
    StringBuilder block = new StringBuilder();
    List<String> lines = source.text().lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      Matcher entry = ENTRY.matcher(line);
      if (entry.matches()) {
        entries.merge(entry.group(1), block + line + "\n", String::concat);
        block.setLength(0);
      } else if (line.matches("# gsq baseline \\d+") && !line.equals(HEADER)) {
        throw source.position(i + 1, 1).error("a later version of GSQ wrote this baseline");
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        throw source
            .position(i + 1, 1)
            .error(
                "a line of a baseline starts with an identifier of 16 hexadecimal digits, or with #");
      } else if (!line.equals(HEADER)) {
        block.append(line).append('\n');
      }
    }
    return new Baseline(entries, block.toString());
  }

  /** Tells whether it accepts the break with this {@link Change#id}. */
  public boolean contains(String id) {
    return entries.containsKey(id);
  }

  /**
   * Returns the identifiers that none of these results has. There are none if a result is unknown,
   * since a break may hide behind it.
   */
  public List<String> stale(List<Change> results) {
    Set<String> found = results.stream().map(Change::id).collect(Collectors.toSet());
    return results.stream().anyMatch(change -> change.verdict() == Verdict.UNKNOWN)
        ? List.of()
        : entries.keySet().stream().filter(id -> !found.contains(id)).toList();
  }

  /**
   * Returns a baseline with all the breaks among these results, and without the {@link #stale}
   * ones. The entries that stay keep their comments.
   */
  public Baseline updated(List<Change> results) {
    Map<String, String> kept = new LinkedHashMap<>(entries);
    stale(results).forEach(kept::remove);
    results.stream()
        .filter(change -> change.verdict() == Verdict.FAILS)
        .forEach(
            change ->
                kept.putIfAbsent(
                    change.id(),
                    change.id()
                        + "  "
                        + Quoting.escaped(
                            (change.direction().name().toLowerCase(Locale.ROOT)
                                        + " "
                                        + change.subject())
                                    .strip()
                                + ": "
                                + change.problem())
                        + "\n"));
    return new Baseline(kept, rest);
  }

  /** Returns the text of its file. */
  @Override
  public String toString() {
    return HEADER + "\n" + String.join("", entries.values()) + rest;
  }
}
