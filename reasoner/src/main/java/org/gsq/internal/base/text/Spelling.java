package org.gsq.internal.base.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.math.NumberUtils;

/** Finds the name that a user probably meant. */
public final class Spelling {
  /** Nobody types more than this, and comparing takes quadratic time. */
  private static final int LONGEST = 500;

  private Spelling() {}

  /**
   * Returns {@code "; did you mean 'x'?"} for the nearest known name, or nothing if none is near.
   */
  public static String hint(String typed, Collection<String> known) {
    return near(typed, known).stream()
        .findFirst()
        .map(best -> suggest("'" + best + "'"))
        .orElse("");
  }

  /** Likewise for a string value. Very short ones are all near one another, and get no hint. */
  public static String valueHint(String typed, Collection<String> known) {
    return typed.length() < 3
        ? ""
        : near(typed, known).stream()
            .findFirst()
            .map(best -> suggest(Quoting.string(best)))
            .orElse("");
  }

  /** Returns the words that suggest something, which is given as it should be shown. */
  public static String suggest(String shown) {
    return "; did you mean " + shown + "?";
  }

  /** Returns the other known names that are near the typed one, nearest first. */
  public static List<String> near(String typed, Collection<String> known) {
    return near(typed, known, LONGEST);
  }

  /** Likewise, within so many edits. */
  public static List<String> near(String typed, Collection<String> known, int edits) {
    return within(typed, known, Math.min(edits, Math.max(1, typed.length() / 3)));
  }

  /** Reaches a little further, for names that are tested before they are offered. */
  public static List<String> roughly(String typed, Collection<String> known) {
    return within(typed, known, Math.max(1, (typed.length() + 1) / 3));
  }

  private static List<String> within(String typed, Collection<String> known, int limit) {
    if (typed.length() > LONGEST) {
      return List.of();
    }
    Map<String, Integer> distances = new TreeMap<>();
    for (String name : known) {
      int distance =
          name.equals(typed) || Math.abs(name.length() - typed.length()) > limit
              ? limit + 1
              : distance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT), limit);
      if (distance <= limit) {
        distances.put(name, distance);
      }
    }
    return distances.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Edit distance in which swapping two neighbours is one edit. Past the limit it may be too low.
   */
  private static int distance(String a, String b, int limit) {
    int[] older = new int[b.length() + 1];
    int[] old = new int[b.length() + 1];
    Arrays.setAll(old, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = old[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(old[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      if (NumberUtils.min(row) > limit) {
        return limit + 1;
      }
      older = old;
      old = row;
    }
    return old[b.length()];
  }
}
