package org.gsq.internal.data.label.regex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable set of code points, kept as the sorted points at which membership flips. */
final class CodePoints {
  static final int END = Character.MAX_CODE_POINT + 1;
  static final CodePoints NONE = new CodePoints(new int[0]);
  static final CodePoints ALL = range(0, END - 1);
  static final CodePoints DIGIT = range('0', '9');
  static final CodePoints WORD = DIGIT.or(range('a', 'z')).or(range('A', 'Z')).or(of("_"));
  static final CodePoints LINE_END = of("\n\r\u2028\u2029");
  static final CodePoints SPACE =
      LINE_END.or(of("\t\013\f \u00a0\u1680\u202f\u205f\u3000\ufeff")).or(range(0x2000, 0x200a));

  private final int[] flips;

  private CodePoints(int[] flips) {
    this.flips = flips;
  }

  static CodePoints range(int first, int last) {
    return new CodePoints(new int[] {first, last + 1});
  }

  static CodePoints of(String members) {
    return members.codePoints().mapToObj(c -> range(c, c)).reduce(NONE, CodePoints::or);
  }

  static CodePoints where(IntPredicate test) {
    IntArrayList flips = new IntArrayList();
    for (int c = 0; c <= END; c++) {
      if ((c < END && test.test(c)) != (flips.size() % 2 == 1)) {
        flips.add(c);
      }
    }
    return new CodePoints(flips.toIntArray());
  }

  boolean contains(int c) {
    int found = Arrays.binarySearch(flips, c);
    return (found >= 0 ? found + 1 : -found - 1) % 2 == 1;
  }

  boolean isEmpty() {
    return flips.length == 0;
  }

  CodePoints or(CodePoints other) {
    return merge(other, 0b1110);
  }

  CodePoints and(CodePoints other) {
    return merge(other, 0b1000);
  }

  CodePoints minus(CodePoints other) {
    return merge(other, 0b0100);
  }

  CodePoints not() {
    return ALL.minus(this);
  }

  /** Returns the least member that is at least {@code from}, or -1. */
  int next(int from) {
    int found = Arrays.binarySearch(flips, from);
    int passed = found >= 0 ? found + 1 : -found - 1;
    return passed % 2 == 1 ? from : passed < flips.length ? flips[passed] : -1;
  }

  /** Combines two sets by a truth table, indexed by 2 for membership here plus 1 for there. */
  private CodePoints merge(CodePoints other, int table) {
    IntArrayList result = new IntArrayList();
    int i = 0;
    int j = 0;
    while (i < flips.length || j < other.flips.length) {
      int mine = i < flips.length ? flips[i] : Integer.MAX_VALUE;
      int theirs = j < other.flips.length ? other.flips[j] : Integer.MAX_VALUE;
      i += mine <= theirs ? 1 : 0;
      j += theirs <= mine ? 1 : 0;
      if (((table >> (2 * (i % 2) + j % 2)) & 1) != result.size() % 2) {
        result.add(Math.min(mine, theirs));
      }
    }
    return new CodePoints(result.toIntArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodePoints that && Arrays.equals(flips, that.flips);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(flips);
  }
}
