package org.gsq.internal.domain;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * A kind of model. Questions over a domain range over its graphs alone, and its witnesses are among
 * them. A domain is a plug-in without state, so two of one class are equal.
 */
public abstract class Domain {
  /** All rooted graphs. */
  public static final Domain GRAPHS = new AnyGraph();

  /** Returns the word that follows {@code over} in an assertion. */
  public abstract String name();

  /** Returns what one model is called, in words that take an s for the plural. */
  public abstract String noun();

  /** Returns why a graph is no model, or nothing if it is one. */
  public abstract Optional<String> flaw(DataGraph graph);

  /** Returns what every node must satisfy, in a form that suits the search for a goal. */
  public abstract NodeAxioms axioms(Formulas formulas, Formula goal);

  /** Tells whether every path in a model ends. */
  public boolean isFinite() {
    return false;
  }

  /** Tells whether no two edges of a node may share a symbol or an index. */
  public boolean hasUniqueKeys() {
    return false;
  }

  /** Tells whether the reader of a graph has vouched for it, so that it needs no test. */
  public boolean isKnownModel(DataGraph graph) {
    return false;
  }

  /**
   * Returns a formula for engines that know only graphs. Every model of the goal satisfies it, but
   * so may other graphs.
   */
  public Formula approximate(Formulas formulas, Formula goal) {
    return formulas.and(goal, formulas.everywhere(axioms(formulas, goal).everyNode()));
  }

  /** Returns a model in the domain's own syntax, if it has one. */
  public Optional<String> print(DataGraph model) {
    return Optional.empty();
  }

  /** Returns the name of what {@link #print} gives. */
  public String syntax() {
    return "document";
  }

  /**
   * Tells whether questions are about a {@link #view} of the data. Only the domain's own code can
   * make or change one.
   */
  public boolean hasViews() {
    return false;
  }

  /** Returns a model with the further edges that the domain's formulas rely on. */
  public DataGraph view(DataGraph model) {
    return model;
  }

  /** Returns the domain's standard report on the rules that some data breaks, if it has one. */
  public Optional<String> report(List<BrokenRule> broken) {
    return Optional.empty();
  }

  /** Throws an error if some work cannot be done on views. */
  public final void requirePlain(String work) {
    if (hasViews()) {
      throw new InputError("", work + " cannot use a schema or query about " + noun() + "s");
    }
  }

  /** Returns a path from the root in the domain's own syntax, if it has one. */
  public Optional<String> pointer(List<Constant> path) {
    return Optional.empty();
  }

  /** Tells whether all models of the other domain are models of this one, so that the two mix. */
  public boolean includes(Domain other) {
    return equals(other);
  }

  /** Tells whether every tree of objects, arrays and values is a model as it stands. */
  public boolean includesDocuments() {
    return false;
  }

  /** Returns the domain of a question that uses both, or throws an {@link InputError}. */
  public final Domain and(Domain other) {
    if (!includes(other) && !other.includes(this)) {
      throw new InputError(
          "", "one question cannot be about both " + noun() + "s and " + other.noun() + "s");
    }
    return includes(other) ? other : this;
  }

  public final boolean contains(DataGraph graph) {
    return isKnownModel(graph) || flaw(graph).isEmpty();
  }

  /** Throws an error at the place unless the data is a model. {@code asker} needs it to be. */
  public final void require(DataGraph data, String asker, Position place) {
    if (!contains(data)) {
      throw place.error(
          "the %1$s is about %2$ss, but the data is no %2$s: %3$s"
              .formatted(asker, noun(), flaw(data).orElseThrow()));
    }
  }

  @Override
  @SuppressWarnings("EqualsGetClass")
  public final boolean equals(@Nullable Object other) {
    return other != null && other.getClass() == getClass();
  }

  @Override
  public final int hashCode() {
    return name().hashCode();
  }

  private static final class AnyGraph extends Domain {
    @Override
    public String name() {
      return "graphs";
    }

    @Override
    public String noun() {
      return "graph";
    }

    @Override
    public Optional<String> flaw(DataGraph graph) {
      return Optional.empty();
    }

    @Override
    public NodeAxioms axioms(Formulas formulas, Formula goal) {
      return () -> formulas.constant(true);
    }

    @Override
    public boolean includes(Domain other) {
      return true;
    }

    @Override
    public boolean includesDocuments() {
      return true;
    }
  }
}
