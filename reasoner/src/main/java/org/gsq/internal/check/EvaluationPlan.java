package org.gsq.internal.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Fixpoints;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formula.Kind;

/** Some formulas, prepared once for evaluation on any graph. A plan is safe to share once built. */
public final class EvaluationPlan {
  private static final int INDEXED = 4;
  private static final int MAX_LOCAL_SIZE = 16;

  private final Map<Formula, Operation> ops = new HashMap<>();
  private final Deque<Formula> unfilled = new ArrayDeque<>();
  private final Fixpoints fixpoints = new Fixpoints(List.of());
  private int size;

  public EvaluationPlan(Collection<Formula> roots) {
    add(roots);
  }

  /** Prepares more formulas. A plan that is shared must not be added to. */
  public void add(Collection<Formula> roots) {
    List<Formula> unused = fixpoints.add(roots);
    roots.forEach(root -> use(root).remembered = true);
    List<Formula> filled = new ArrayList<>();
    while (!unfilled.isEmpty()) {
      Formula formula = unfilled.pop();
      Operation op = op(formula);
      op.formula = formula;
      op.stratum = fixpoints.stratum(formula);
      op.priority = fixpoints.priority(formula);
      fill(op, formula);
      filled.add(formula);
    }
    // Operands are older than what is made of them.
    filled.sort(Comparator.comparingInt(Formula::id));
    filled.forEach(formula -> measure(op(formula)));
  }

  private static void measure(Operation op) {
    int size = 1;
    for (Operation child : op.children) {
      size += child.localSize > 0 ? child.localSize : MAX_LOCAL_SIZE;
    }
    if (op.kind == Operation.Kind.CONNECTIVE && !op.onEdges && size <= MAX_LOCAL_SIZE) {
      op.localSize = size;
    }
  }

  /** Tells whether the root of the graph satisfies one of the plan's formulas. */
  public boolean holds(Formula formula, DataGraph graph, Budget budget) {
    Boolean shallow = graph.isKnownTree() ? TreeEvaluation.holds(op(formula), graph, budget) : null;
    return shallow != null
        ? shallow
        : new Evaluation(this, graph, budget).holds(formula, graph.root());
  }

  /** Makes sure that a formula can be asked about. A plan that is shared must not be added to. */
  void include(Formula formula) {
    if (!ops.containsKey(formula)) {
      add(List.of(formula));
    }
  }

  Operation op(Formula formula) {
    return requireNonNull(ops.get(formula));
  }

  private Operation use(Formula formula) {
    Operation op = ops.get(formula);
    if (op == null) {
      op = new Operation(++size);
      ops.put(formula, op);
      unfilled.add(formula);
    } else {
      op.remembered = true;
      op.shared = true;
    }
    return op;
  }

  private void fill(Operation op, Formula formula) {
    switch (formula.kind()) {
      case TRUE, FALSE -> op.decisive = formula.kind() == Kind.TRUE;
      case DISTINCT, REPEATED -> {
        op.kind = Operation.Kind.DISTINCT;
        op.labels = formula.labels();
        op.decisive = formula.kind() == Kind.DISTINCT;
      }
      case CLAIM, DENIAL -> {
        op.kind = Operation.Kind.CLAIM;
        op.formula = formula;
        op.decisive = formula.kind() == Kind.CLAIM;
      }
      case TEST -> guard(op, true, formula.labels(), List.of());
      case TO -> {
        op.kind = Operation.Kind.TO;
        op.children.add(use(formula.operand()));
        op.children.get(0).remembered = true;
      }
      case AT_LEAST, ALL_BUT -> modal(op, formula);
      case AND, OR -> connective(op, formula.kind() == Kind.OR, formula.operands());
      case MU, NU -> {
        // The variable stands in for its body, which saves a level at each node.
        Formula body = formula.operand();
        if (body.isModal()) {
          modal(op, body);
        } else {
          connective(
              op, body.kind() == Kind.OR, body.isConnective() ? body.operands() : List.of(body));
        }
        op.remembered = true;
      }
    }
  }

  private void modal(Operation op, Formula formula) {
    if (formula.isLocalCount()) {
      counts(op, List.of(formula));
      return;
    }
    op.kind = Operation.Kind.MODAL;
    op.decisive = formula.kind() == Kind.AT_LEAST;
    op.need = op.decisive ? formula.count() : formula.count() + 1;
    op.children.add(use(formula.operand()));
  }

  private void connective(Operation op, boolean any, List<Formula> operands) {
    op.onEdges = operands.get(0).isOnEdges();
    Optional<Formula> test =
        operands.stream().filter(operand -> operand.kind() == Kind.TEST).findFirst();
    if (test.isPresent() && operands.size() == 2) {
      guard(
          op,
          any,
          (any ? test.get() : test.get().not()).labels(),
          List.of(use(operands.get(1 - operands.indexOf(test.get())))));
      return;
    }
    op.kind = Operation.Kind.CONNECTIVE;
    op.decisive = any;
    // What looks at labels alone is cheap, and goes first.
    List<Formula> cheap =
        operands.stream()
            .filter(operand -> operand.isLocalCount() || operand.kind() == Kind.TEST)
            .toList();
    List<Operation> children = op.children;
    if (!any && !op.onEdges && cheap.size() == operands.size()) {
      counts(op, cheap);
      return;
    } else if (!any && !op.onEdges && cheap.size() > 1) {
      children.add(counts(new Operation(++size), cheap));
    } else {
      cheap.forEach(operand -> children.add(use(operand)));
    }
    List<Formula> rest =
        operands.stream()
            .filter(operand -> !operand.isLocalCount() && operand.kind() != Kind.TEST)
            .toList();
    Predicate<Formula> plain =
        operand ->
            operand.kind() == (any ? Kind.AT_LEAST : Kind.ALL_BUT)
                && operand.count() == (any ? 1 : 0);
    boolean joined = rest.stream().filter(plain).count() >= INDEXED;
    if (joined) {
      children.add(onePass(any, rest.stream().filter(plain).map(Formula::operand).toList()));
    }
    rest.stream()
        .filter(operand -> !joined || !plain.test(operand))
        .forEach(operand -> children.add(use(operand)));
    if (op.onEdges && operands.size() >= INDEXED) {
      index(op, operands);
    }
  }

  private void index(Operation connective, List<Formula> edges) {
    Map<Operation, LabelSet> decisiveOn = new LinkedHashMap<>();
    edges.forEach(
        edge -> decisiveOn.put(op(edge), (connective.decisive ? edge : edge.not()).support()));
    connective.index =
        new LabelIndex<>(connective.children, child -> requireNonNull(decisiveOn.get(child)));
  }

  /**
   * Returns the op for "some edge satisfies one of these", or "every edge satisfies all of them".
   */
  private Operation onePass(boolean any, List<Formula> edges) {
    Operation each = new Operation(++size);
    each.kind = Operation.Kind.CONNECTIVE;
    each.decisive = any;
    each.onEdges = true;
    edges.forEach(edge -> each.children.add(use(edge)));
    index(each, edges);
    Operation pass = new Operation(++size);
    pass.kind = Operation.Kind.MODAL;
    pass.decisive = any;
    pass.children.add(each);
    return pass;
  }

  private static void guard(
      Operation op, boolean decisive, LabelSet labels, List<Operation> otherwise) {
    op.kind = Operation.Kind.TEST;
    op.decisive = decisive;
    op.labels = labels;
    op.children.addAll(otherwise);
  }

  private static Operation counts(Operation op, List<Formula> formulas) {
    op.kind = Operation.Kind.COUNTS;
    op.counts = new LabelCountCheck(formulas);
    op.localSize = 1;
    return op;
  }
}
