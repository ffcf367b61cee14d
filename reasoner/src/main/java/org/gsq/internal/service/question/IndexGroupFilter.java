package org.gsq.internal.service.question;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.service.oracle.Oracle;
import org.jspecify.annotations.Nullable;

/**
 * Decides for a whole group of graphs whether a query selects them, from the schemas that they are
 * known to conform to and not to conform to. The methods run on a {@link DeepStack}.
 */
public final class IndexGroupFilter {
  /** A question that takes longer than this is no saving on opening the graphs. */
  private static final Duration PER_QUESTION = Duration.ofSeconds(1);

  /**
   * Whether all of a group is selected or none of it, or null if that depends on the graph; and
   * why.
   */
  public record Decision(@Nullable Boolean selected, String reason) {}

  private final Compiler compiler = new Compiler();
  private final Formulas formulas = compiler.formulas();
  private final Formula query;
  private final Domain needed;
  private final List<Node> schemas;
  private final Supplier<Budget> budgets;
  private final Map<Domain, Oracle> oracles = new HashMap<>();

  public IndexGroupFilter(Selection selection, List<Node> schemas) {
    this.budgets = () -> selection.settings().newBudget().part(PER_QUESTION);
    this.query = compiler.node(selection.node());
    this.needed = compiler.domainOf(selection.node()).and(selection.settings().domain());
    this.schemas = schemas;
  }

  /**
   * Takes the schemas, by number, that the graphs conform to and those that they do not, and a
   * domain that they lie in.
   */
  public Decision decide(BitSet conforming, BitSet failing, Domain domain) {
    if (!needed.includes(domain)) {
      return new Decision(null, "they are no " + needed.noun() + "s");
    }
    Oracle oracle =
        oracles.computeIfAbsent(
            domain, key -> new Oracle(formulas, formulas.constant(true), domain, budgets));
    for (int number : conforming.stream().toArray()) {
      Formula schema = compiler.node(schemas.get(number));
      if (oracle.implies(schema, query.not())) {
        return new Decision(
            false, "the query is disjoint from " + Printer.text(schemas.get(number)));
      } else if (oracle.implies(schema, query)) {
        return new Decision(true, Printer.text(schemas.get(number)) + " is contained in the query");
      }
    }
    Formula group =
        formulas.and(
            Stream.concat(
                conforming.stream().mapToObj(number -> compiler.node(schemas.get(number))),
                failing.stream().mapToObj(number -> compiler.node(schemas.get(number)).not())));
    if (oracle.implies(group, query.not())) {
      return new Decision(false, "nothing that conforms to just these schemas matches");
    }
    return oracle.implies(group, query)
        ? new Decision(true, "all that conforms to just these schemas matches")
        : new Decision(null, "the schemas do not settle the query");
  }
}
