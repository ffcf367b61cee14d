package org.gsq.internal.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.PathSelection;
import org.jspecify.annotations.Nullable;

/** A query that a {@link QueryLanguage} has read. It is immutable. */
public interface EmbeddedQuery {
  String text();

  /** Returns the formula that the query selects something. */
  Formula formula(Formulas formulas);

  /** Returns the nodes that it selects, for each case that its tests at the root tell apart. */
  List<PathSelection> selections(Formulas formulas);

  /** Returns a query that selects the same with fewer wildcards, or this one. */
  EmbeddedQuery narrowed(Formulas formulas, LabelSearch search);

  /**
   * Returns the query's selectors and conditions, each after those within it and before those that
   * follow it.
   */
  List<Part> parts();

  /** A selector, or a condition in a filter. */
  interface Part {
    Position position();

    String text();

    boolean isCondition();

    /** Tells whether it is an operand of {@code &&} without which the query selects no less. */
    boolean isConjunct();

    /** Returns the parts within this one, at any depth. */
    List<Part> inner();

    /** Returns the formula that the part is applied to some node. */
    Formula reached(Formulas formulas);

    /**
     * Returns the field that a selector names, or the text that a condition asks a value to equal.
     */
    @Nullable Constant label();

    /**
     * Returns the formula that the part selects something, were it to have the given label if any.
     */
    Formula selects(Formulas formulas, @Nullable Constant label);

    /** Returns the formula that the condition is tested somewhere with this outcome. */
    Formula yields(Formulas formulas, boolean outcome);

    /** Returns true for an operand of {@code &&}, and false for one of {@code ||}. */
    Optional<Boolean> neutral();

    /**
     * Returns the formula that such an operand somewhere decides the outcome by itself, with the
     * others replaced as given.
     */
    Formula decides(Formulas formulas, Map<Part, Boolean> outcomes);
  }

  /**
   * Returns the query without the parts whose outcome is known, or nothing if it then selects
   * nothing.
   */
  Optional<EmbeddedQuery> without(Map<Part, Boolean> outcomes);
}
