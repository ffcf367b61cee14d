package org.gsq.internal.engine.game.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Works back from a conflict: to a clause worth learning, or to the assumptions that caused it. */
final class ConflictAnalysis {
  private static final byte IN_CLAUSE = 1;
  private static final byte NEEDED = 2;
  private static final int MAX_DEPTH = 100;

  private final Propagator state;
  private final IntArrayList marked = new IntArrayList();
  private byte[] marks = new byte[0];

  ConflictAnalysis(Propagator state) {
    this.state = state;
  }

  void grow(int variables) {
    marks = Arrays.copyOf(marks, variables);
  }

  /**
   * Returns the clause at the first unique implication point, with the literal that it will imply
   * first and the latest of the others second. The listener hears of each variable involved.
   */
  int[] learn(int conflict, IntConsumer involved) {
    IntArrayList learnt = IntArrayList.of(0);
    int open = 0;
    int at = state.assigned;
    int[] clause = state.clause(conflict);
    while (true) {
      for (int literal : clause) {
        if (mark(literal >> 1, IN_CLAUSE)) {
          involved.accept(literal >> 1);
          if (state.levels[literal >> 1] == state.level()) {
            open++;
          } else {
            learnt.add(literal);
          }
        }
      }
      do {
        at--;
      } while (marks[state.trail[at] >> 1] == 0);
      if (--open == 0) {
        break;
      }
      clause = state.clause(state.reasons[state.trail[at] >> 1]);
    }
    learnt.set(0, state.trail[at] ^ 1);
    int kept = 1;
    for (int i = 1; i < learnt.size(); i++) {
      int literal = learnt.getInt(i);
      if (!isImplied(literal >> 1, 0)) {
        learnt.set(kept++, literal);
        if (state.levels[literal >> 1] > state.levels[learnt.getInt(1) >> 1]) {
          learnt.set(kept - 1, learnt.set(1, literal));
        }
      }
    }
    unmark();
    return Arrays.copyOf(learnt.elements(), kept);
  }

  /** Tells whether the rest of the clause already forces this variable. */
  private boolean isImplied(int variable, int depth) {
    if (state.reasons[variable] == Propagator.NONE || depth > MAX_DEPTH) {
      return false;
    }
    int[] reason = state.clause(state.reasons[variable]);
    for (int i = 1; i < reason.length; i++) {
      int other = reason[i] >> 1;
      if (marks[other] == 0 && state.levels[other] > 0) {
        mark(other, isImplied(other, depth + 1) ? IN_CLAUSE : NEEDED);
      }
      if (marks[other] == NEEDED) {
        return false;
      }
    }
    return true;
  }

  /** Returns the assumptions from which the falsity of all these literals follows. */
  IntList assumptionsBehind(int[] falsified) {
    IntList core = new IntArrayList();
    for (int literal : falsified) {
      mark(literal >> 1, IN_CLAUSE);
    }
    for (int i = 0; i < marked.size(); i++) {
      int variable = marked.getInt(i);
      if (state.reasons[variable] == Propagator.NONE) {
        core.add(state.values[2 * variable] > 0 ? 2 * variable : 2 * variable + 1);
      } else {
        for (int literal : state.clause(state.reasons[variable])) {
          mark(literal >> 1, IN_CLAUSE);
        }
      }
    }
    unmark();
    return core;
  }

  private boolean mark(int variable, byte mark) {
    if (marks[variable] != 0 || state.levels[variable] == 0) {
      return false;
    }
    marks[variable] = mark;
    marked.add(variable);
    return true;
  }

  private void unmark() {
    while (!marked.isEmpty()) {
      marks[marked.popInt()] = 0;
    }
  }
}
