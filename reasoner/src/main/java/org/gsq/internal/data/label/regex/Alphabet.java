package org.gsq.internal.data.label.regex;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Splits the code points into classes that given sets do not tell apart, most readable first. */
final class Alphabet {
  static final CodePoints HIGH_SURROGATES = CodePoints.range(0xd800, 0xdbff);
  static final CodePoints LOW_SURROGATES = CodePoints.range(0xdc00, 0xdfff);

  /** All code points, in the order in which examples use them. */
  private static final int[][] READABLE = {
    {'a', 'z'},
    {'0', '9'},
    {'A', 'Z'},
    {'!', '/'},
    {':', '@'},
    {'[', '`'},
    {'{', '~'},
    {' ', ' '},
    {0xc0, 0xd7ff},
    {0x10000, 0x10ffff},
    {0xa0, 0xbf},
    {'\t', '\r'},
    {0xe000, 0xffff},
    {0x0e, 0x1f},
    {0x7f, 0x9f},
    {0, 8},
    {0xd800, 0xdfff}
  };

  private Alphabet() {}

  static List<CodePoints> classes(Collection<CodePoints> sets) {
    List<CodePoints> classes =
        List.of(HIGH_SURROGATES, LOW_SURROGATES, HIGH_SURROGATES.or(LOW_SURROGATES).not());
    for (CodePoints set : sets) {
      classes =
          classes.stream()
              .flatMap(part -> Stream.of(part.and(set), part.minus(set)))
              .filter(part -> !part.isEmpty())
              .toList();
    }
    return classes.stream()
        .sorted(Comparator.comparingLong(part -> rank(after(part, -1))))
        .toList();
  }

  /** Returns the next most readable member of the set, or -1. Passing -1 gives the first. */
  static int after(CodePoints set, int previous) {
    int first = previous < 0 ? 0 : (int) (rank(previous) >> 32);
    for (int i = first; i < READABLE.length; i++) {
      int c = set.next(i == first && previous >= 0 ? previous + 1 : READABLE[i][0]);
      if (c >= 0 && c <= READABLE[i][1]) {
        return c;
      }
    }
    return -1;
  }

  private static long rank(int c) {
    int i = 0;
    while (c < READABLE[i][0] || c > READABLE[i][1]) {
      i++;
    }
    return ((long) i << 32) | c;
  }
}
