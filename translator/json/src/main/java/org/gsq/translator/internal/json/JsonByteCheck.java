package org.gsq.translator.internal.json;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Utf8Words;
import org.gsq.internal.check.stream.Demand;
import org.gsq.internal.check.stream.DocumentAutomaton;
import org.gsq.internal.check.stream.ScanAbandoned;
import org.gsq.internal.check.stream.Step;
import org.gsq.internal.check.stream.StepTable;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link DocumentAutomaton} over the bytes of a JSON value. Keys and items are told apart by
 * their hashes; two that have the same one end the scan, since they are most likely equal.
 */
final class JsonByteCheck {
  private static final int MAX_DEPTH = 200;

  /** The words of a filter that tells most new hashes from those that a container has had. */
  private static final int FILTER = 4;

  /** The filter lets so many hashes through in about one case of eight. */
  private static final int FEW_HASHES = 56;

  private final JsonBytes in;
  private final Budget budget;

  /** For each open container: its tally, its filter, and its first hashes. */
  private long[] stack = new long[64];

  private JsonByteCheck(JsonBytes in, Budget budget) {
    this.in = in;
    this.budget = budget;
  }

  /** Scans {@link Utf8Words#padded} text, which may start with a byte-order mark. */
  static int scan(byte[] text, Demand root, Budget budget) {
    JsonBytes in = new JsonBytes(text, JsonLines.afterMark(text, 0));
    int outcome = new JsonByteCheck(in, budget).value(root, 0, 0);
    if (in.next() != 0 || in.at != text.length - Utf8Words.PADDING) {
      throw new ScanAbandoned();
    }
    return outcome;
  }

  /** Takes a value, with the stack free from {@code top} on, and returns its outcome. */
  private int value(Demand demand, int top, int depth) {
    int c = in.next();
    if (c == '"') {
      return string(demand.steps().strings()).outcomeAlone();
    } else if (c == '{') {
      return object(demand, top, depth);
    } else if (c == '[') {
      return array(demand, top, depth);
    } else if (c > '9') {
      return demand.steps().ofMark(in.literal()).outcomeAlone();
    }
    StepTable.Labels numbers = demand.steps().numbers();
    Constant number = in.number(!numbers.areAlike());
    return (number == null ? numbers.ofAny() : numbers.of(number)).outcomeAlone();
  }

  private Step string(StepTable.Labels strings) {
    in.at++;
    in.string();
    if (strings.areAlike()) {
      return strings.ofAny();
    }
    return in.escaped
        ? strings.of(Constant.string(in.unescaped()))
        : strings.ofText(in.text, in.from, in.to, in.stringHash());
  }

  private int object(Demand demand, int tally, int depth) {
    int filter = open(demand, tally, depth);
    if (!in.take('}')) {
      StepTable.Labels symbols = demand.steps().symbols();
      LongSet many = null;
      int count = 0;
      do {
        budget.tick();
        in.expect('"');
        in.string();
        long hash = in.stringHash();
        many = note(hash, filter, count, many);
        count += many == null ? 1 : 0;
        Step step =
            in.escaped
                ? symbols.of(Constant.symbol(in.unescaped()))
                : symbols.ofText(in.text, in.from, in.to, hash);
        in.expect(':');
        int outcome = value(step.target(), filter + FILTER + count, depth + 1);
        step.count(outcome, stack, tally);
      } while (in.take(','));
      in.expect('}');
    }
    return demand.close(stack, tally);
  }

  private int array(Demand demand, int tally, int depth) {
    int filter = open(demand, tally, depth);
    demand.steps().ofMark(Constant.ARRAY).countLeaf(stack, tally);
    if (!in.take(']')) {
      LongSet many = null;
      int count = 0;
      long position = 0;
      do {
        budget.tick();
        int start = in.at;
        Step step = demand.steps().ofIndex(position++);
        int outcome = value(step.target(), filter + FILTER + count, depth + 1);
        step.count(outcome, stack, tally);
        if (demand.comparesItems()) {
          in.at = start;
          many = note(itemHash(demand), filter, count, many);
          count += many == null ? 1 : 0;
        }
      } while (in.take(','));
      in.expect(']');
    }
    return demand.close(stack, tally);
  }

  /** Takes an item again. Two that are compared by some members alone are left to the graph. */
  private long itemHash(Demand demand) {
    long hash = in.valueHash();
    return demand.comparesKeys() ? 0 : hash;
  }

  /**
   * Takes an opening bracket, clears the container's part of the stack, and returns where its
   * filter is.
   */
  private int open(Demand demand, int tally, int depth) {
    if (depth == MAX_DEPTH) {
      throw new ScanAbandoned();
    }
    in.at++;
    int filter = tally + demand.tallySize();
    makeRoom(filter + FILTER);
    Arrays.fill(stack, tally, filter + FILTER, 0);
    return filter;
  }

  private void makeRoom(int size) {
    if (size > stack.length) {
      stack = Arrays.copyOf(stack, 2 * size);
    }
  }

  /**
   * Adds a hash to those of a container, and returns the set that holds them if they are too many
   * for the stack.
   */
  private @Nullable LongSet note(long hash, int filter, int count, @Nullable LongSet many) {
    int first = filter + FILTER;
    if (count == FEW_HASHES) {
      LongSet all = many != null ? many : new LongOpenHashSet(stack, first, count);
      if (!all.add(hash)) {
        throw new ScanAbandoned();
      }
      return all;
    }
    int word = filter + (int) (hash >>> 62);
    long bits = (1L << (hash >>> 56)) | (1L << (hash >>> 50));
    if ((stack[word] & bits) == bits) {
      for (int i = first; i < first + count; i++) {
        if (stack[i] == hash) {
          throw new ScanAbandoned();
        }
      }
    }
    stack[word] |= bits;
    makeRoom(first + count + 1);
    stack[first + count] = hash;
    return null;
  }
}
