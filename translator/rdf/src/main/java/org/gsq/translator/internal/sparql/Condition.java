package org.gsq.translator.internal.sparql;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.gsq.translator.internal.rdf.logic.TermFilter;
import org.jspecify.annotations.Nullable;

/** A test of a row, with two truth values. */
sealed interface Condition {
  static Condition of(boolean truth) {
    return new Junction(truth, List.of());
  }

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

  /** Returns the condition as a filter on the term of one variable, if it is no more. */
  default @Nullable TermFilter asFilter(String variable) {
    if (this instanceof Junction junction) {
      List<TermFilter> parts =
          junction.parts().stream()
              .map(part -> part.asFilter(variable))
              .filter(Objects::nonNull)
              .toList();
      return parts.size() < junction.parts().size()
          ? null
          : junction.all()
              ? parts.stream().reduce(TermFilter.NONE.not(), TermFilter::and)
              : parts.stream().reduce(TermFilter.NONE, TermFilter::or);
    }
    return this instanceof OnTerm test && test.variable().equals(variable) ? test.filter() : null;
  }

  default boolean hasOpaqueParts() {
    return this instanceof Opaque
        || (this instanceof Junction junction
            && junction.parts().stream().anyMatch(Condition::hasOpaqueParts));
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
