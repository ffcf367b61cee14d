package org.gsq.internal.engine.game.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.MinimalSubset;

/**
 * An incremental solver for many small questions about one large circuit. A literal is an {@code
 * int} whose lowest bit negates it.
 *
 * <p>A gate says that a literal needs all, or any, of some others. A question asks for a
 * <i>justification</i> of some goals: a set of literals that holds the goals, meets the needs of
 * its own gates, and leaves no clause false. Only what is needed gets decided, and only what the
 * goals reach through gates gets assigned, so the cost follows the goals and not the circuit. Plain
 * clauses forbid combinations, but need not be made true.
 *
 * <p>A question that meets many conflicts switches to deciding by activity, with restarts.
 */
public final class SatSolver {
  private static final int NONE = Propagator.NONE;
  private static final int[] NO_INPUTS = {};
  private static final int EASY_CONFLICTS = 40;
  private static final int RESTART_UNIT = 100;
  private static final int KEPT_GLUE = 2;
  private static final int RESTARTS_BEFORE_COUNTING = 3;

  /** All assumptions share this level. */
  private static final int BASE = 1;

  private final Propagator state = new Propagator();
  private final ConflictAnalysis analysis = new ConflictAnalysis(state);
  private final Activities activities = new Activities();
  private final Budget budget;
  private int variables;
  private boolean inconsistent;

  // By literal: the gate's inputs, whether one of them suffices, and which one was chosen.
  private int[][] inputs = new int[0][];
  private boolean[] isChoice = new boolean[0];
  private int[] chosen = new int[0];
  private boolean[] isNeeded = new boolean[0];

  // By variable: the last question in whose conflicts it took part, and its last value.
  private int[] lastInvolved = new int[0];
  private int[] phases = new int[0];

  /** The justification so far; the gates before {@code cursor} have their needs met. */
  private final IntArrayList needed = new IntArrayList();

  private int cursor;

  /** The goals of the current cone, and by literal the last cone that reached it. */
  private int[] coneGoals = NO_INPUTS;

  private int[] reached = new int[0];

  /** For each level, the size of the justification and the cursor when the level began. */
  private final IntArrayList checkpoints = new IntArrayList();

  /**
   * Each learnt clause's number in the low half, and its count of distinct levels in the high half.
   */
  private final LongArrayList learnt = new LongArrayList();

  private int learntLimit = 4000;
  private int question;
  private int conflicts;
  private IntList core = IntList.of();
  private int scope = NONE;
  private final IntArrayList scoped = new IntArrayList();

  public SatSolver(Budget budget) {
    this.budget = budget;
  }

  /** Adds a variable, and returns its positive literal. */
  public int newLiteral() {
    if (variables == phases.length) {
      int capacity = Math.max(64, 2 * variables);
      state.grow(capacity);
      analysis.grow(capacity);
      activities.grow(capacity);
      inputs = Arrays.copyOf(inputs, 2 * capacity);
      Arrays.fill(inputs, 2 * variables, inputs.length, NO_INPUTS);
      isChoice = Arrays.copyOf(isChoice, 2 * capacity);
      chosen = Arrays.copyOf(chosen, 2 * capacity);
      isNeeded = Arrays.copyOf(isNeeded, 2 * capacity);
      reached = Arrays.copyOf(reached, 2 * capacity);
      lastInvolved = Arrays.copyOf(lastInvolved, capacity);
      phases = Arrays.copyOf(phases, capacity);
    }
    return 2 * variables++;
  }

  /** Says that the literal needs all the inputs. A literal has at most one gate. */
  public void needsAll(int literal, int... all) {
    inputs[literal] = all;
    coneGoals = NO_INPUTS;
    for (int input : all) {
      implies(literal, input);
    }
  }

  /** Says that the literal needs one of the inputs; earlier ones are tried first. */
  public void needsAny(int literal, int... any) {
    inputs[literal] = any;
    coneGoals = NO_INPUTS;
    isChoice[literal] = true;
    int[] denied = new int[any.length + 1];
    Arrays.setAll(denied, i -> i < any.length ? any[i] ^ 1 : literal);
    forbid(denied);
  }

  /** Says that the second literal is true whenever the first is. */
  public void implies(int cause, int effect) {
    backtrack(0);
    if (state.values[cause] == 0 && state.values[effect] == 0 && cause >> 1 != effect >> 1) {
      state.attachImplication(cause ^ 1, effect);
    } else {
      forbid(cause, effect ^ 1);
    }
  }

  /** Says that the literals are never all true. */
  public void forbid(int... together) {
    backtrack(0);
    int[] clause = together.clone();
    Arrays.sort(clause);
    int size = 0;
    int previous = NONE;
    for (int literal : clause) {
      if (state.values[literal] < 0 || literal == (previous ^ 1)) {
        return;
      } else if (state.values[literal] == 0 && literal != previous) {
        clause[size++] = literal ^ 1;
      }
      previous = literal;
    }
    if (size > 1) {
      attach(size == clause.length ? clause : Arrays.copyOf(clause, size));
    } else if (size == 1) {
      state.assign(clause[0], NONE);
    }
    inconsistent |= size == 0 || state.propagate() != NONE;
  }

  /** Like {@link #forbid}, until {@link #forget} is called. */
  public void forbidForNow(int... together) {
    scope = scope == NONE ? newLiteral() : scope;
    int[] guarded = Arrays.copyOf(together, together.length + 1);
    guarded[together.length] = scope;
    forbid(guarded);
  }

  /** Drops all that was forbidden for now, and all that was learnt from it. */
  public void forget() {
    backtrack(0);
    scoped.forEach(state::delete);
    scoped.clear();
    scope = NONE;
  }

  private int attach(int[] clause) {
    int number = state.attach(clause);
    for (int i = 0; scope != NONE && i < clause.length; i++) {
      if (clause[i] == (scope ^ 1)) {
        scoped.add(number);
      }
    }
    return number;
  }

  /** Looks for a justification of the goals. What it finds can be read until the next change. */
  public boolean solve(int... goals) {
    question++;
    conflicts = 0;
    activities.clear();
    backtrack(0);
    markCone(goals);
    int restarts = 0;
    int nextRestart = EASY_CONFLICTS;
    core = IntList.of();
    while (!inconsistent) {
      budget.tick();
      int conflict = state.propagate();
      if (conflict != NONE && state.level() <= BASE) {
        inconsistent = state.level() == 0;
        return fail(analysis.assumptionsBehind(state.clause(conflict)));
      } else if (conflict != NONE) {
        learn(conflict);
      } else if (state.level() == 0) {
        dropOldClauses();
        if (!assume(goals)) {
          return false;
        }
      } else if (conflicts >= nextRestart) {
        nextRestart = conflicts + RESTART_UNIT * luby(++restarts);
        backtrack(BASE);
        if (restarts == RESTARTS_BEFORE_COUNTING && isCrowded()) {
          List<Integer> open =
              Arrays.stream(goals)
                  .distinct()
                  .filter(goal -> state.levels[goal >> 1] > 0)
                  .boxed()
                  .toList();
          return fail(new IntArrayList(MinimalSubset.of(open, this::areCrowded)));
        }
        backtrack(learnt.size() > learntLimit ? 0 : BASE);
      } else if (!decide()) {
        return true;
      }
    }
    return false;
  }

  private void markCone(int[] goals) {
    if (!Arrays.equals(goals, coneGoals)) {
      coneGoals = goals.clone();
      int cone = ++state.cone;
      IntArrayList work = new IntArrayList(goals);
      while (!work.isEmpty()) {
        int literal = work.popInt();
        if (reached[literal] != cone) {
          reached[literal] = cone;
          state.cones[literal >> 1] = cone;
          work.addElements(work.size(), inputs[literal]);
        }
      }
    }
    if (scope != NONE) {
      state.cones[scope >> 1] = state.cone;
    }
  }

  private boolean assume(int[] goals) {
    newLevel();
    for (int i = 0; i < goals.length + (scope == NONE ? 0 : 1); i++) {
      int goal = i < goals.length ? goals[i] : scope;
      if (state.values[goal] < 0) {
        IntList clash = analysis.assumptionsBehind(new int[] {goal});
        clash.add(goal);
        return fail(clash);
      } else if (state.values[goal] == 0) {
        state.assign(goal, NONE);
      }
      if (goal != scope) {
        need(goal);
      }
    }
    return true;
  }

  private boolean fail(IntList assumptions) {
    assumptions.rem(scope);
    core = assumptions;
    return false;
  }

  /** Makes a decision, or tells that the justification is complete. */
  private boolean decide() {
    int literal = NONE;
    while (conflicts >= EASY_CONFLICTS && literal == NONE) {
      int variable = activities.poll();
      if (variable < 0) {
        break;
      }
      literal = state.values[2 * variable] == 0 ? 2 * variable + phases[variable] : NONE;
    }
    literal = literal == NONE ? justify() : literal;
    if (literal != NONE) {
      newLevel();
      state.assign(literal, NONE);
    }
    return literal != NONE;
  }

  /** Extends the justification as far as the assignment allows, and returns an input to decide. */
  private int justify() {
    for (; cursor < needed.size(); cursor++) {
      int gate = needed.getInt(cursor);
      if (!isChoice[gate]) {
        for (int input : inputs[gate]) {
          need(input);
        }
        continue;
      }
      int best = NONE;
      int open = NONE;
      for (int input : inputs[gate]) {
        if (state.values[input] > 0 && (best == NONE || (isNeeded[input] && !isNeeded[best]))) {
          best = input;
        } else if (state.values[input] == 0 && open == NONE) {
          open = input;
        }
      }
      if (best == NONE) {
        return open;
      }
      chosen[gate] = best;
      need(best);
    }
    return NONE;
  }

  private void need(int literal) {
    if (!isNeeded[literal]) {
      isNeeded[literal] = true;
      needed.add(literal);
    }
  }

  private void newLevel() {
    state.levelStarts.add(state.assigned);
    checkpoints.add(needed.size());
    checkpoints.add(cursor);
  }

  private void backtrack(int level) {
    if (level >= state.level()) {
      return;
    }
    for (int i = state.levelStarts.getInt(level); conflicts > 0 && i < state.assigned; i++) {
      int variable = state.trail[i] >> 1;
      if (lastInvolved[variable] == question) {
        phases[variable] = state.trail[i] & 1;
        activities.add(variable);
      }
    }
    state.backtrack(level);
    while (needed.size() > checkpoints.getInt(2 * level)) {
      isNeeded[needed.popInt()] = false;
    }
    cursor = checkpoints.getInt(2 * level + 1);
    checkpoints.size(2 * level);
  }

  private void learn(int conflict) {
    conflicts++;
    int[] clause =
        analysis.learn(
            conflict,
            variable -> {
              lastInvolved[variable] = question;
              activities.bump(variable);
            });
    activities.decay();
    if (clause.length == 1) {
      backtrack(0);
      state.assign(clause[0], NONE);
      return;
    }
    BitSet levels = new BitSet();
    for (int literal : clause) {
      levels.set(state.levels[literal >> 1]);
    }
    backtrack(state.levels[clause[1] >> 1]);
    int number = attach(clause);
    state.assign(clause[0], number);
    if (levels.cardinality() > KEPT_GLUE) {
      learnt.add(((long) levels.cardinality() << 32) | (Integer.MAX_VALUE - number));
    }
  }

  /** Drops the half of the learnt clauses that spans the most levels, older ones first. */
  private void dropOldClauses() {
    if (learnt.size() > learntLimit) {
      learnt.removeIf((long entry) -> state.isDeleted(Integer.MAX_VALUE - (int) entry));
      learnt.sort(null);
      for (int keep = learnt.size() / 2; learnt.size() > keep; ) {
        state.delete(Integer.MAX_VALUE - (int) learnt.popLong());
      }
      learntLimit += 200;
    }
  }

  /** The sequence 1, 1, 2, 1, 1, 2, 4, ... from position 1. */
  private static int luby(int position) {
    int high = Integer.highestOneBit(position);
    return position == 2 * high - 1 ? high : luby(position - high + 1);
  }

  /** Returns the justification that was found, goals first. */
  public IntList justification() {
    return needed;
  }

  /** Returns the input that justifies a needed gate of the "any" kind. */
  public int chosen(int gate) {
    return chosen[gate];
  }

  /** Tells whether a literal follows from the goals by propagation alone. */
  public boolean isForced(int literal) {
    return isTrue(literal) && state.levels[literal >> 1] <= BASE;
  }

  /**
   * Returns what follows by propagation from the goals and one more literal, or nothing if that is
   * a conflict. The justification is lost.
   */
  public IntList consequences(int literal) {
    backtrack(BASE);
    if (state.level() < BASE || state.values[literal] < 0) {
      return IntList.of();
    }
    newLevel();
    if (state.values[literal] == 0) {
      state.assign(literal, NONE);
    }
    int first = state.levelStarts.getInt(0);
    IntList found =
        state.propagate() == NONE
            ? new IntArrayList(state.trail, first, state.assigned - first)
            : IntList.of();
    backtrack(BASE);
    return found;
  }

  /**
   * Tells whether the open disjunctions of the goals are more than their options can serve. It is
   * called at the base level.
   */
  private boolean isCrowded() {
    Pigeonholes holes = new Pigeonholes();
    for (int i = state.levelStarts.getInt(0); i < state.assigned; i++) {
      int gate = state.trail[i];
      if (isChoice[gate] && Arrays.stream(inputs[gate]).noneMatch(this::isTrue)) {
        holes.add(Arrays.stream(inputs[gate]).filter(input -> state.values[input] == 0).toArray());
      }
    }
    return holes.overflow(this::consequences, budget);
  }

  private boolean areCrowded(List<Integer> goals) {
    backtrack(0);
    return !assume(new IntArrayList(goals).toIntArray())
        || state.propagate() != NONE
        || isCrowded();
  }

  public boolean isNeeded(int literal) {
    return isNeeded[literal];
  }

  public boolean isTrue(int literal) {
    return state.values[literal] > 0;
  }

  /** Returns, after a failure, some of the goals that have no justification together. */
  public IntList core() {
    return core;
  }
}
