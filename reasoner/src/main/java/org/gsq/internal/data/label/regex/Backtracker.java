package org.gsq.internal.data.label.regex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gsq.internal.base.Budget;

/**
 * Matches a pattern as ECMA-262 defines it, back-references included. Choice points and register
 * changes go on a heap stack, so the length of the string does not touch the call stack.
 */
final class Backtracker {
  private enum Op {
    CHARS,
    ANCHOR,
    LOOK,
    BACK_REFERENCE,
    FORK,
    OPEN,
    CLOSE,
    LOOP_START,
    LOOP_TEST,
    LOOP_ENTER,
    LOOP_END,
    MATCH
  }

  /** One instruction: it goes on to {@code next}, and to {@code other} where it has a choice. */
  private static final class Step {
    final Op op;
    final Term term;
    int next;
    int other;
    int register;
    boolean backward;

    /** For a loop, the groups within it, which each round clears. */
    int[] groups = {};

    Step(Op op, Term term, int next) {
      this.op = op;
      this.term = term;
      this.next = next;
    }
  }

  /**
   * Group n keeps its start, its end and where it was opened at registers 3n, 3n + 1 and 3n + 2.
   */
  private static final int PER_GROUP = 3;

  private static final int POLL_STEPS = 1 << 20;

  private final List<Step> program = new ArrayList<>();
  private final int start;
  private final boolean anchored;
  private final boolean captures;
  private int registerCount;

  Backtracker(Term pattern) {
    captures = pattern.refersBack();
    anchored = pattern.isAnchored();
    registerCount = PER_GROUP * (groupsIn(pattern).length + 1);
    start = compile(pattern, emit(Op.MATCH, pattern, 0), false);
  }

  /**
   * Tells whether the pattern matches somewhere in the text; empty if the steps did not suffice.
   */
  Optional<Boolean> find(String text, long steps) {
    Run run = new Run(text, steps);
    for (int at = 0; ; at += Character.charCount(text.codePointAt(at))) {
      boolean found = run.match(start, at);
      if (run.steps < 0) {
        return Optional.empty();
      } else if (found || anchored || at == text.length()) {
        return Optional.of(found);
      }
    }
  }

  private int[] groupsIn(Term term) {
    return !captures
        ? new int[0]
        : term.subterms().stream()
            .filter(Term.Group.class::isInstance)
            .mapToInt(group -> ((Term.Group) group).number())
            .toArray();
  }

  private int emit(Op op, Term term, int next) {
    program.add(new Step(op, term, next));
    return program.size() - 1;
  }

  private int compile(Term term, int next, boolean backward) {
    int entry = next;
    if (term instanceof Term.Sequence sequence) {
      int size = sequence.parts().size();
      for (int i = 0; i < size; i++) {
        entry = compile(sequence.parts().get(backward ? i : size - 1 - i), entry, backward);
      }
    } else if (term instanceof Term.Choice choice) {
      entry = compile(choice.parts().get(choice.parts().size() - 1), next, backward);
      for (int i = choice.parts().size() - 2; i >= 0; i--) {
        int rest = entry;
        entry = emit(Op.FORK, term, compile(choice.parts().get(i), next, backward));
        program.get(entry).other = rest;
      }
    } else if (term instanceof Term.Group group) {
      entry =
          captures
              ? emit(Op.OPEN, term, compile(group.body(), emit(Op.CLOSE, term, next), backward))
              : compile(group.body(), next, backward);
    } else if (term instanceof Term.Repeat repeat) {
      entry = compileLoop(repeat, next, backward);
    } else if (term instanceof Term.Look look) {
      int body = compile(look.body(), emit(Op.MATCH, term, 0), look.behind());
      entry = emit(Op.LOOK, term, next);
      program.get(entry).other = body;
    } else {
      entry =
          emit(
              term instanceof Term.Chars
                  ? Op.CHARS
                  : term instanceof Term.Anchor ? Op.ANCHOR : Op.BACK_REFERENCE,
              term,
              next);
      program.get(entry).backward = backward;
    }
    return entry;
  }

  /** A loop has two registers: the rounds done, and where the current round began. */
  private int compileLoop(Term.Repeat repeat, int next, boolean backward) {
    int register = registerCount;
    registerCount += 2;
    int test = emit(Op.LOOP_TEST, repeat, next);
    int end = emit(Op.LOOP_END, repeat, test);
    int enter = emit(Op.LOOP_ENTER, repeat, compile(repeat.body(), end, backward));
    int first = emit(Op.LOOP_START, repeat, test);
    program.get(test).other = enter;
    program.get(enter).groups = groupsIn(repeat.body());
    for (int step : new int[] {test, end, enter, first}) {
      program.get(step).register = register;
    }
    return first;
  }

  /** The state of matching one string. */
  private final class Run {
    private final String text;
    private final int[] registers = new int[registerCount];

    /**
     * Pairs: an instruction and position to resume at, or a complemented register and its old
     * value.
     */
    private final IntArrayList trail = new IntArrayList();

    private long steps;

    Run(String text, long steps) {
      this.text = text;
      this.steps = steps;
      Arrays.fill(registers, -1);
    }

    /** On success, leaves only register changes on the trail; on failure, leaves it as it was. */
    boolean match(int entry, int position) {
      int base = trail.size();
      int pc = entry;
      int at = position;
      while (--steps >= 0) {
        if (steps % POLL_STEPS == POLL_STEPS - 1) {
          Budget.current().check();
        }
        Step step = program.get(pc);
        if (step.op == Op.MATCH) {
          dropChoices(base);
          return true;
        } else if (step.op == Op.LOOP_TEST) {
          pc = chooseRound(step, at);
          continue;
        }
        at = execute(step, at);
        pc = step.next;
        while (at < 0) {
          if (trail.size() == base) {
            return false;
          }
          int value = trail.popInt();
          pc = trail.popInt();
          if (pc < 0) {
            registers[~pc] = value;
          } else {
            at = value;
          }
        }
      }
      return false;
    }

    private int chooseRound(Step step, int at) {
      Term.Repeat repeat = (Term.Repeat) step.term;
      int rounds = registers[step.register];
      if (rounds < repeat.min() || rounds >= repeat.max()) {
        return rounds < repeat.min() ? step.other : step.next;
      }
      push(repeat.greedy() ? step.next : step.other, at);
      return repeat.greedy() ? step.other : step.next;
    }

    /** Returns the position after the step, or -1 if it fails. */
    private int execute(Step step, int at) {
      switch (step.op) {
        case CHARS -> {
          int c = step.backward ? before(at) : after(at);
          return ((Term.Chars) step.term).set().contains(c)
              ? at + (step.backward ? -1 : 1) * Character.charCount(c)
              : -1;
        }
        case ANCHOR -> {
          return ((Term.Anchor) step.term).holds(before(at), after(at)) ? at : -1;
        }
        case LOOK -> {
          return match(step.other, at) != ((Term.Look) step.term).negated() ? at : -1;
        }
        case BACK_REFERENCE -> {
          return repeatGroup(
              PER_GROUP * ((Term.BackReference) step.term).number(), at, step.backward);
        }
        case FORK -> push(step.other, at);
        case OPEN -> set(PER_GROUP * ((Term.Group) step.term).number() + 2, at);
        case CLOSE -> {
          int group = PER_GROUP * ((Term.Group) step.term).number();
          set(group, Math.min(at, registers[group + 2]));
          set(group + 1, Math.max(at, registers[group + 2]));
        }
        case LOOP_START -> set(step.register, 0);
        case LOOP_ENTER -> {
          set(step.register + 1, at);
          for (int group : step.groups) {
            set(PER_GROUP * group, -1);
          }
        }
        case LOOP_END -> {
          int rounds = registers[step.register];
          if (at == registers[step.register + 1] && rounds >= ((Term.Repeat) step.term).min()) {
            return -1;
          }
          set(step.register, rounds + 1);
        }
        case LOOP_TEST, MATCH -> throw new AssertionError(step.op);
      }
      return at;
    }

    private int repeatGroup(int group, int at, boolean backward) {
      if (registers[group] < 0) {
        return at;
      }
      int length = registers[group + 1] - registers[group];
      int end = backward ? at - length : at + length;
      boolean same = text.regionMatches(Math.min(at, end), text, registers[group], length);
      return same
              && !(end > 0
                  && end < text.length()
                  && Character.isSurrogatePair(text.charAt(end - 1), text.charAt(end)))
          ? end
          : -1;
    }

    private void dropChoices(int base) {
      int kept = base;
      for (int i = base; i < trail.size(); i += 2) {
        if (trail.getInt(i) < 0) {
          trail.set(kept++, trail.getInt(i));
          trail.set(kept++, trail.getInt(i + 1));
        }
      }
      trail.size(kept);
    }

    private void set(int register, int value) {
      push(~register, registers[register]);
      registers[register] = value;
    }

    private void push(int what, int value) {
      trail.add(what);
      trail.add(value);
    }

    private int before(int at) {
      return at == 0 ? -1 : text.codePointBefore(at);
    }

    private int after(int at) {
      return at == text.length() ? -1 : text.codePointAt(at);
    }
  }
}
