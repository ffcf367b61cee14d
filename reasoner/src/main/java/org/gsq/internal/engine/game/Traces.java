package org.gsq.internal.engine.game;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.gsq.internal.engine.game.tracking.BuchiTransition;
import org.gsq.internal.engine.game.tracking.Tracker;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Trap;
import org.jspecify.annotations.Nullable;

/** Follows traces within one node, along the justification that the SAT solver has found. */
final class Traces {
  /**
   * A formula that a trace reaches within a trap, with the way back to the thread that it came
   * from.
   */
  private record Visit(
      Formula formula,
      Trap trap,
      int source,
      int group,
      boolean accepting,
      int choice,
      @Nullable Visit previous) {
    IntArrayList choices() {
      IntArrayList choices = new IntArrayList();
      for (Visit visit = this; visit != null; visit = visit.previous) {
        if (visit.choice != NodeEncoding.NO_CHOICE) {
          choices.add(visit.choice);
        }
      }
      return choices;
    }
  }

  /**
   * A trace from a thread of one node to a thread of the next. It exists whenever the choices are
   * made and the count {@code carrier} hands {@code residual} down the edge.
   */
  record Link(
      int from, int to, boolean accepting, Formula carrier, Formula residual, IntList choices)
      implements BuchiTransition {}

  private final NodeEncoding encoding;
  private final TraceStates traceStates;

  /** By thread, the visit that the tracker would prefer. */
  private final Int2ObjectOpenHashMap<Visit> best = new Int2ObjectOpenHashMap<>();

  private Traces(NodeEncoding encoding, TraceStates traceStates) {
    this.encoding = encoding;
    this.traceStates = traceStates;
  }

  /** Follows the tracker's threads as far as the counts that they lead to. */
  static Traces from(Tracker tracker, NodeEncoding encoding, TraceStates traceStates) {
    Traces traces = new Traces(encoding, traceStates);
    int group = 0;
    for (IntList sources : tracker.groups()) {
      Deque<Visit> work = new ArrayDeque<>();
      for (int source : sources) {
        Formula formula = traceStates.formula(source);
        Trap trap = traceStates.trap(source);
        work.add(
            new Visit(
                formula,
                trap,
                source,
                group,
                trap.isWeak() || trap.isTop(formula),
                NodeEncoding.NO_CHOICE,
                null));
      }
      while (!work.isEmpty()) {
        traces.visit(work.remove(), work);
      }
      group++;
    }
    return traces;
  }

  /**
   * Looks for a least fixpoint that the justification unfolds for ever without leaving the node.
   * Returns the literals that make that loop, or null.
   */
  static int @Nullable [] loop(NodeEncoding encoding, TraceStates traceStates) {
    for (Formula variable : traceStates.unguarded()) {
      for (Trap trap :
          encoding.sat.isNeeded(encoding.literal(variable))
              ? traceStates.trapsOf(variable)
              : List.<Trap>of()) {
        Traces traces = new Traces(encoding, traceStates);
        Deque<Visit> work = new ArrayDeque<>();
        if (trap.isTop(variable)) {
          work.add(new Visit(variable, trap, 0, 0, true, NodeEncoding.NO_CHOICE, null));
        }
        while (!work.isEmpty()) {
          Visit visit = work.remove();
          if (visit.formula() == variable && visit.previous() != null) {
            IntArrayList literals = visit.choices();
            literals.add(encoding.literal(variable));
            return literals.toIntArray();
          }
          traces.visit(visit, work);
        }
      }
    }
    return null;
  }

  private void visit(Visit visit, Deque<Visit> work) {
    Formula formula = visit.formula();
    int thread = traceStates.number(formula, visit.trap());
    Visit earlier = best.get(thread);
    if (earlier != null
        && (earlier.group() != visit.group() || earlier.accepting() || !visit.accepting())) {
      return;
    }
    best.put(thread, visit);
    if (formula.kind() == Formula.Kind.OR) {
      int choice = encoding.choice(formula);
      if (choice != NodeEncoding.NO_CHOICE) {
        step(visit, encoding.chosenBy(choice), choice, work);
      }
    } else if (!formula.isModal()) {
      formula.operands().forEach(operand -> step(visit, operand, NodeEncoding.NO_CHOICE, work));
    }
  }

  private void step(Visit from, Formula next, int choice, Deque<Visit> work) {
    if (traceStates.trapsOf(next).contains(from.trap())) {
      work.add(
          new Visit(
              next,
              from.trap(),
              from.source(),
              from.group(),
              from.accepting() || from.trap().isTop(next),
              choice,
              from));
    }
  }

  /** Returns the traces that go down an edge. */
  List<Link> along(EdgeKind child) {
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < child.carriers.size(); i++) {
      Formula carrier = child.carriers.get(i);
      Formula residual = child.residuals.get(i);
      for (Trap trap : traceStates.trapsOf(carrier)) {
        Visit visit = best.get(traceStates.number(carrier, trap));
        if (visit != null && traceStates.trapsOf(residual).contains(trap)) {
          links.add(
              new Link(
                  visit.source(),
                  traceStates.number(residual, trap),
                  visit.accepting(),
                  carrier,
                  residual,
                  visit.choices()));
        }
      }
    }
    return links;
  }
}
