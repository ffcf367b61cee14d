package org.gsq.internal.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.SchemaNode;

/** A schema that a {@link SchemaLanguage} has read. It is immutable. */
public interface ImportedSchema {
  /** Lowers the schema to a new schema graph over the given factory, and returns its root. */
  SchemaNode lower(Formulas formulas);

  /** Checks data of the language's domain, and returns up to so many rules that it breaks. */
  interface Validator {
    List<BrokenRule> check(DataGraph data, int limit);
  }

  /** Returns the language's own validator, if it prescribes what to report. */
  default Optional<Validator> validator() {
    return Optional.empty();
  }

  /** Returns why this is probably no schema, or not the one that was meant, if it is not. */
  default Optional<Remark> suspicion() {
    return Optional.empty();
  }

  /**
   * Returns the mistakes in the schema, if its language has a search of its own for them. Each
   * question gets a new budget, and one that stays open adds a remark of the kind {@code
   * incomplete}.
   */
  default Optional<List<Remark>> lint(Supplier<Budget> budgets) {
    return Optional.empty();
  }

  /** Returns the places of the keywords that can make reasoning give up for this reason. */
  default List<Position> placesOf(Undecided.Obstacle obstacle) {
    return List.of();
  }
}
