package org.gsq.translator.internal.sparql;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.gsq.translator.internal.rdf.logic.TermFilter;

/** A test of a row, with two truth values. */
sealed interface Condition {
  Condition TRUE = new Junction(true, List.of());
  Condition FALSE = TRUE.not();

  /** The term of one variable passes a filter. */
  record OnTerm(String variable, TermFilter filter) implements Condition {}

  /** All the parts hold, or else at least one. */
  record Junction(boolean all, List<Condition> parts) implements Condition {}

  /**
   * One of some patterns matches, or none does, with the shared variables as they are in the row.
   */
  record Matches(boolean some, Set<String> shared, List<Conjunct> patterns) implements Condition {}

  /** Something that formulas cannot say. */
  record Opaque() implements Condition {}

  default Condition not() {
    return this instanceof OnTerm test
        ? new OnTerm(test.variable(), test.filter().not())
        : this instanceof Junction junction
            ? new Junction(!junction.all(), junction.parts().stream().map(Condition::not).toList())
            : this instanceof Matches matches
                ? new Matches(!matches.some(), matches.shared(), matches.patterns())
                : this;
  }

  default Set<String> variables() {
    return this instanceof OnTerm test
        ? Set.of(test.variable())
        : this instanceof Matches matches
            ? matches.shared()
            : this instanceof Junction junction
                ? junction.parts().stream()
                    .flatMap(part -> part.variables().stream())
                    .collect(Collectors.toCollection(TreeSet::new))
                : Set.of();
  }
}
