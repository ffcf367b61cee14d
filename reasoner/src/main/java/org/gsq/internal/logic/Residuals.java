package org.gsq.internal.logic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula.Kind;

/** Tells what an edge formula asks of the target once the edge's label is known. */
public final class Residuals {
  private static final int INDEXED = 6;

  private final Formulas formulas;
  private final Map<Formula, LabelIndex<Formula>> indexes = new HashMap<>();
  private final Map<Formula, List<LabelSet>> tests = new HashMap<>();

  public Residuals(Formulas formulas) {
    this.formulas = formulas;
  }

  /** Returns the label tests of an edge formula, leaving out those behind its targets. */
  public List<LabelSet> tests(Formula edge) {
    return tests.computeIfAbsent(
        edge,
        key ->
            Formula.reach(List.of(key), Formula::isConnective).stream()
                .filter(part -> part.kind() == Kind.TEST)
                .map(Formula::labels)
                .toList());
  }

  /** Returns the node formula for the target of an edge whose label is in the class. */
  public Formula of(Formula edge, LabelClass labels) {
    return switch (edge.kind()) {
      case TEST -> formulas.constant(labels.isIn(edge.labels()));
      case TO -> edge.operand();
      case OR -> ofChoice(edge, labels);
      case AND -> ofChoice(edge.not(), labels).not();
      default -> edge;
    };
  }

  private Formula ofChoice(Formula choice, LabelClass labels) {
    List<Formula> candidates = choice.operands();
    if (candidates.size() >= INDEXED) {
      candidates =
          indexes
              .computeIfAbsent(choice, key -> new LabelIndex<>(key.operands(), Formula::support))
              .at(labels);
    }
    List<Formula> parts = new ArrayList<>(2);
    for (Formula candidate : candidates) {
      Formula part = of(candidate, labels);
      if (part.kind() == Kind.TRUE) {
        return part;
      } else if (part.kind() != Kind.FALSE) {
        parts.add(part);
      }
    }
    return formulas.or(parts);
  }
}
