package org.gsq.transform.internal.pattern;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gsq.internal.data.label.Constant;
import org.gsq.transform.internal.common.Computation;
import org.gsq.transform.internal.pattern.Conjunction.Arc;
import org.jspecify.annotations.Nullable;

/** What the variables of a pattern stand for, at one moment of a search. */
public final class Assignment {
  static final int UNBOUND = -1;

  /** By slot: a node, or the number of a label. */
  final int[] slots;

  /** By slot: the edges of a trail. */
  final IntList[] trails;

  final IndexedGraph store;
  private final Map<String, Variable> named;

  Assignment(Conjunction pattern, IndexedGraph store) {
    this.store = store;
    this.named = pattern.named();
    this.slots = new int[pattern.variables().size()];
    this.trails = new IntList[slots.length];
    Arrays.fill(slots, UNBOUND);
    Arrays.fill(trails, IntList.of());
  }

  /** Returns the variable that a computation is just the name of. */
  public @Nullable Variable variable(Computation computation) {
    return computation instanceof Computation.Name name ? named.get(name.name()) : null;
  }

  public int node(Variable variable) {
    return slots[variable.slot];
  }

  public List<Constant> labels(Variable trail) {
    return trails[trail.slot].intStream().mapToObj(store.graph::label).toList();
  }

  /** Returns a node's value, a label, or the length of a trail. */
  public @Nullable Constant value(String name) {
    Variable variable = requireNonNull(named.get(name));
    return switch (variable.kind) {
      case NODE -> store.value(slots[variable.slot]);
      case LABEL -> store.labels.get(slots[variable.slot]);
      case TRAIL -> Constant.number(BigDecimal.valueOf(trails[variable.slot].size()));
    };
  }

  /** Returns what tells one binding of the variable from another. */
  Object identity(Variable variable) {
    return variable.kind == Variable.Kind.TRAIL
        ? trails[variable.slot]
        : Integer.valueOf(slots[variable.slot]);
  }

  /** Returns the sequences of edges that a trail or a single step can stand for. */
  List<IntList> edges(Arc arc, CompiledPredicates tests) {
    if (arc.trail() != null) {
      return List.of(trails[arc.trail().slot]);
    }
    int from = store.original(node(arc.from()));
    return store
        .graph
        .edges(from)
        .filter(
            edge ->
                store.targets[edge] == node(arc.to())
                    && (arc.label() == null || store.labelIds[edge] == slots[arc.label().slot]))
        .filter(tests.edge(arc.step()))
        .mapToObj(IntList::of)
        .toList();
  }
}
