package org.gsq.internal.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.ValueNumbers;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates formulas on one graph, visiting each needed pair of a formula and a place once.
 *
 * <p>A depth-first search on a heap stack settles all that does not depend on a cycle. What does is
 * left as gates of a {@link Circuit}, which then finds the fixpoints. A result is therefore a truth
 * value or a gate. What lies very deep becomes a gate too, and is searched later, which keeps the
 * stack short.
 */
public final class Evaluation {
  private static final int PUSHED = 0;
  private static final int FALSE = 1;
  private static final int TRUE = 2;
  private static final int FIRST_GATE = 3;

  private static final int MAX_DEPTH = 1_000;

  private static final class Frame {
    Operation op;
    List<Operation> children;
    int place;
    int next;
    int end;
    long need;
    int firstWire;

    /** The gate that stands for this frame, once a cycle has led back to it. */
    int gate;

    Frame(Operation op) {
      this.op = op;
      this.children = op.children;
    }
  }

  private final EvaluationPlan plan;
  private final DataGraph graph;
  private final Budget budget;

  /** Holds a result, or the complement of the depth of the frame that is working on it. */
  private final MemoTable memo;

  private final List<Frame> frames = new ArrayList<>();

  /** Made when a cycle is first met, as most data has none. */
  private @Nullable Circuit circuit;

  private final IntArrayList wireGates = new IntArrayList();
  private final LongArrayList wireWeights = new LongArrayList();

  /** The ops that have been put off, and for each its place and its gate. */
  private final List<Operation> laterOps = new ArrayList<>();

  private final IntArrayList laterPlaces = new IntArrayList();
  private final int maxDepth;
  private @Nullable ValueNumbers values;
  private @Nullable Shortcuts shortcuts;
  private int[] types = {};
  private int depth;
  private long steps;

  public Evaluation(EvaluationPlan plan, DataGraph graph, Budget budget) {
    this(plan, graph, budget, MAX_DEPTH);
  }

  Evaluation(EvaluationPlan plan, DataGraph graph, Budget budget, int maxDepth) {
    this.maxDepth = maxDepth;
    this.plan = plan;
    this.graph = graph;
    this.budget = budget;
    this.memo = new MemoTable(graph.nodeCount());
  }

  /** Makes the evaluation take a schema's shortcuts, and returns it. */
  public Evaluation taking(Shortcuts known) {
    shortcuts = known;
    types = new int[graph.nodeCount()];
    types[graph.root()] = known.rootType();
    return this;
  }

  /** Tells whether the node satisfies one of the plan's formulas. Calls share their work. */
  public boolean holds(Formula formula, int node) {
    int result = search(start(plan.op(formula), node));
    while (settled(result) >= FIRST_GATE && !laterOps.isEmpty()) {
      Operation op = laterOps.remove(laterOps.size() - 1);
      int gate = laterPlaces.popInt();
      int place = laterPlaces.popInt();
      push(op, op.childrenAt(graph, place), place, gate);
      int unused = search(PUSHED);
      circuit().propagate(budget);
    }
    if (settled(result) >= FIRST_GATE) {
      circuit().solve(budget);
    }
    return settled(result) == TRUE;
  }

  private int search(int first) {
    int result = first;
    while (depth > 0) {
      result = resume(frames.get(depth - 1), result);
    }
    return result;
  }

  /** Goes on with the top frame until it is finished, or has pushed another. */
  private int resume(Frame frame, int fromAbove) {
    boolean modal = frame.op.kind == Operation.Kind.MODAL;
    int result = fromAbove;
    do {
      budget.tick();
      steps++;
      if (result != PUSHED) {
        absorb(frame, result, modal ? graph.times(frame.next - 1) : 1);
      }
      if (frame.need <= 0 || frame.next == frame.end) {
        return finish(frame);
      }
      int next = frame.next++;
      result = start(frame.children.get(modal ? 0 : next), modal ? next : frame.place);
    } while (result != PUSHED);
    return PUSHED;
  }

  /** Returns a measure of the work done so far that is the same on every machine. */
  public long steps() {
    return steps;
  }

  /** Returns the result if it takes no search, and else pushes a frame. */
  private int start(Operation first, int firstPlace) {
    Operation op = first;
    int place = firstPlace;
    while (true) {
      switch (op.kind) {
        case CONSTANT -> {
          return truth(op.decisive);
        }
        case TEST -> {
          boolean passes = op.labels.contains(graph.label(place));
          if (passes || op.children.isEmpty()) {
            return truth(passes == op.decisive);
          }
        }
        case TO -> {
          Boolean known = shortcuts == null ? null : shortcut(shortcuts, op.children.get(0), place);
          if (known != null) {
            return truth(known);
          }
          place = graph.target(place);
        }
        case CLAIM -> {
          return truth(op.claimHolds(graph, place));
        }
        case DISTINCT -> {
          values = values == null ? new ValueNumbers(graph) : values;
          return truth(values.hasDistinctItems(place, op.labels) == op.decisive);
        }
        case COUNTS -> {
          return local(op, place);
        }
        case CONNECTIVE, MODAL -> {
          if (op.localSize > 0) {
            return local(op, place);
          }
          List<Operation> children = op.childrenAt(graph, place);
          if (op.index == null || children.size() > 1) {
            return recallOrPush(op, children, place);
          } else if (children.isEmpty()) {
            return truth(!op.decisive);
          }
          op = op.behindGuard(children.get(0));
          continue;
        }
      }
      op = op.children.get(0);
    }
  }

  private @Nullable Boolean shortcut(Shortcuts known, Operation op, int edge) {
    int target = graph.target(edge);
    if (types[target] == 0) {
      // The edge belongs to the nearest frame that is going through a node's edges.
      int owner = depth - 1;
      while (frames.get(owner).op.kind != Operation.Kind.MODAL) {
        owner--;
      }
      types[target] = known.next(types[frames.get(owner).place], graph.label(edge));
    }
    return (types[target] == 0 || op.formula == null || op.kind == Operation.Kind.COUNTS)
        ? null
        : known.value(types[target], op.formula);
  }

  private int local(Operation op, int node) {
    boolean remember = op.remembered && graph.degree(node) > Operation.FEW_EDGES;
    int result = remember ? memo.get(op, node) : 0;
    if (result == 0) {
      result = truth(op.holdsLocally(graph, node));
      if (remember) {
        memo.put(op, node, result);
      }
    }
    return result;
  }

  private int recallOrPush(Operation op, List<Operation> children, int place) {
    int known = op.remembered ? memo.get(op, place) : 0;
    if (known > 0) {
      return settled(known);
    } else if (known < 0) {
      Frame waiting = frames.get(~known);
      if (waiting.gate < 0) {
        waiting.gate = circuit().gate(op.stratum, op.priority);
      }
      return FIRST_GATE + waiting.gate;
    } else if (op.remembered && !op.onEdges && depth >= maxDepth) {
      int gate = circuit().gate(op.stratum, op.priority);
      laterOps.add(op);
      laterPlaces.add(place);
      laterPlaces.add(gate);
      memo.put(op, place, FIRST_GATE + gate);
      return FIRST_GATE + gate;
    } else if (op.remembered) {
      memo.put(op, place, ~depth);
    }
    push(op, children, place, -1);
    return PUSHED;
  }

  private void push(Operation op, List<Operation> children, int place, int gate) {
    if (depth == frames.size()) {
      frames.add(new Frame(op));
    }
    Frame frame = frames.get(depth++);
    boolean modal = op.kind == Operation.Kind.MODAL;
    frame.op = op;
    frame.children = children;
    frame.place = place;
    frame.next = modal ? graph.firstEdge(place) : 0;
    frame.end = modal ? graph.endEdge(place) : children.size();
    frame.need = op.need;
    frame.firstWire = wireGates.size();
    frame.gate = gate;
  }

  private void absorb(Frame frame, int result, long weight) {
    if (result >= FIRST_GATE) {
      wireGates.add(result - FIRST_GATE);
      wireWeights.add(weight);
    } else if (result == truth(frame.op.decisive)) {
      frame.need -= weight;
    }
  }

  private int finish(Frame frame) {
    Operation op = frame.op;
    long open = 0;
    for (int wire = frame.firstWire; wire < wireGates.size(); wire++) {
      open += wireWeights.getLong(wire);
    }
    int result;
    if (frame.need <= 0 || open < frame.need) {
      result = truth((frame.need <= 0) == op.decisive);
      if (frame.gate >= 0) {
        circuit().settle(frame.gate, result == TRUE);
      }
    } else if (frame.gate < 0 && op.priority == 0 && wireGates.size() == frame.firstWire + 1) {
      result = FIRST_GATE + wireGates.topInt();
    } else {
      int gate = frame.gate >= 0 ? frame.gate : circuit().gate(op.stratum, op.priority);
      long against = open - frame.need + 1;
      circuit()
          .setThresholds(
              gate, op.decisive ? frame.need : against, op.decisive ? against : frame.need);
      for (int wire = frame.firstWire; wire < wireGates.size(); wire++) {
        circuit().wire(wireGates.getInt(wire), gate, wireWeights.getLong(wire));
      }
      result = FIRST_GATE + gate;
    }
    wireGates.size(frame.firstWire);
    wireWeights.size(frame.firstWire);
    depth--;
    if (op.remembered) {
      memo.put(op, frame.place, result);
    }
    return result;
  }

  private int settled(int result) {
    return result >= FIRST_GATE && circuit().isSettled(result - FIRST_GATE)
        ? truth(circuit().value(result - FIRST_GATE))
        : result;
  }

  private Circuit circuit() {
    circuit = circuit == null ? new Circuit() : circuit;
    return circuit;
  }

  private static int truth(boolean value) {
    return value ? TRUE : FALSE;
  }
}
