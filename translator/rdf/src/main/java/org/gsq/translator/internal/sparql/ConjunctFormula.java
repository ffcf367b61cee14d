package org.gsq.translator.internal.sparql;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.logic.RdfFormulas;
import org.gsq.translator.internal.rdf.logic.TermFilter;
import org.gsq.translator.internal.sparql.Sparql.Edge;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A formula for a {@link Conjunct}, made by walking its pattern as a tree. Where the pattern is no
 * tree, the formula asks less than it does if it is {@code necessary}, and else more.
 *
 * <p>A variable may have a <i>mark</i>, a formula that holds of just one node. The walk can then
 * come to it again. A walk goes along the triples alone or, with {@code hubs}, against them too.
 */
final class ConjunctFormula {
  private record Arc(String from, PropertyPath path, String to, boolean exact) {}

  private final RdfFormulas rdf;
  private final Formulas formulas;
  private final Conjunct conjunct;
  private final boolean necessary;
  private final boolean hubs;
  private final Map<String, Formula> marks;
  private final List<Arc> unwalked = new ArrayList<>();
  private final Map<String, RdfTerm> constants = new LinkedHashMap<>();
  private final Set<String> visited = new HashSet<>();
  private final Set<String> predicates = new HashSet<>();
  private final Set<Condition> absorbed = new HashSet<>();

  /** The variables that the walk came to again. */
  final Set<String> joins = new LinkedHashSet<>();

  /** Whether the formula says just what the conjunct does, on views too. */
  boolean exact = true;

  private boolean complete = true;
  private int steps;

  ConjunctFormula(
      Conjunct conjunct,
      RdfFormulas rdf,
      boolean necessary,
      boolean hubs,
      Map<String, Formula> marks) {
    this.conjunct = conjunct;
    this.rdf = rdf;
    this.formulas = rdf.formulas;
    this.necessary = necessary;
    this.hubs = hubs;
    this.marks = marks;
    for (Edge edge : conjunct.edges()) {
      boolean turned = !edge.path().isForward() && edge.path().inverse().isForward();
      String from = name(turned ? edge.object() : edge.subject(), true);
      Variable predicate = edge.predicate();
      PropertyPath narrowed = predicate == null ? null : narrowed(predicate.name());
      if (predicate != null) {
        predicates.add(predicate.name());
      }
      add(
          from,
          narrowed != null ? narrowed : turned ? edge.path().inverse() : edge.path(),
          name(turned ? edge.subject() : edge.object(), false),
          predicate == null || narrowed != null);
    }
  }

  /** A sequence that goes both ways is cut into its parts. */
  private void add(String from, PropertyPath path, String to, boolean free) {
    if (path.isForward()) {
      unwalked.add(new Arc(from, path, to, free));
    } else if (path.inverse().isForward()) {
      unwalked.add(new Arc(to, path.inverse(), from, free));
    } else if (path instanceof PropertyPath.Sequence
        && !path.parts().stream().anyMatch(PropertyPath::isNullable)) {
      String at = from;
      for (int i = 0; i < path.parts().size(); i++) {
        String next = i == path.parts().size() - 1 ? to : " step " + steps++;
        add(at, path.parts().get(i), next, free);
        at = next;
      }
    } else {
      unwalked.add(new Arc(from, path, to, free && hubs));
    }
  }

  /**
   * Returns the path for a predicate that is a variable, if nothing else asks more of it than to be
   * among some IRIs, or not.
   */
  private @Nullable PropertyPath narrowed(String variable) {
    List<Condition> own =
        conjunct.conditions().stream()
            .filter(condition -> condition.variables().contains(variable))
            .toList();
    List<TermFilter> filters =
        own.stream()
            .map(condition -> condition.asFilter(variable))
            .filter(Objects::nonNull)
            .toList();
    TermFilter all = filters.stream().reduce(TermFilter.IRI, TermFilter::and);
    List<Formula> tests =
        all.formula().apply(rdf).closure().stream()
            .filter(part -> part.isModal() && part.counted().equals(LabelSet.of(RdfData.ID)))
            .toList();
    if (marks.containsKey(variable)
        || filters.size() < own.size()
        || conjunct.edges().stream()
                .flatMap(edge -> Stream.of(edge.subject(), edge.predicate(), edge.object()))
                .filter(new Variable(variable)::equals)
                .count()
            > 1
        || Formula.reach(tests, part -> true).stream()
            .anyMatch(
                part ->
                    part.kind() == Formula.Kind.TEST
                        && !part.labels().isEnumeration()
                        && !part.labels().not().isEnumeration())) {
      return null;
    }
    absorbed.addAll(own);
    boolean others = all.test(RdfTerm.iri(""));
    List<Constant> named =
        Formula.named(tests, Constant.Kind.STRING).stream()
            .filter(iri -> all.test(RdfTerm.iri(iri.text())) != others)
            .map(iri -> Constant.symbol(iri.text()))
            .toList();
    return others
        ? new PropertyPath.Other(named, true)
        : new PropertyPath.Alternative(
            named.stream().<PropertyPath>map(iri -> new PropertyPath.Link(iri, true)).toList());
  }

  /** A constant is the same node wherever it stands, so its objects need not meet. */
  private String name(Value slot, boolean subject) {
    if (slot instanceof Variable variable) {
      return variable.name();
    }
    String name = " " + Conjunct.word(slot) + (subject && !hubs ? "" : " " + constants.size());
    constants.put(name, ((Fixed) slot).term());
    return name;
  }

  private Formula unknown() {
    exact = false;
    complete = false;
    return formulas.constant(necessary);
  }

  /**
   * Returns the formula for the root of one of the solver's models, in which a term needs no triple
   * to be in the graph.
   */
  Formula whole() {
    return whole(false);
  }

  /** Returns a necessary formula for the root of a view. */
  Formula onViews() {
    return whole(true);
  }

  /** Tells whether a walk covers all that the conjunct says. */
  boolean isWhole() {
    Formula unused = whole();
    return complete;
  }

  private Formula whole(boolean subjectsOnly) {
    List<Formula> parts = new ArrayList<>();
    for (String root = nextRoot(); root != null; root = nextRoot()) {
      String start = root;
      boolean subject =
          unwalked.stream()
              .anyMatch(
                  arc ->
                      arc.from().equals(start)
                          && arc.path().isForward()
                          && !arc.path().isNullable());
      Formula own = node(root);
      exact &= subject;
      parts.add(
          subjectsOnly && !subject
              ? rdf.always()
              : necessary ? rdf.subject(own) : subject ? rdf.somewhere(own) : rdf.inGraph(own));
    }
    parts.add(rest());
    return formulas.and(parts);
  }

  private @Nullable String nextRoot() {
    Set<String> targets = unwalked.stream().map(Arc::to).collect(Collectors.toSet());
    Stream<String> sources =
        unwalked.stream().map(Arc::from).sorted(Comparator.comparing(targets::contains));
    return Stream.of(
            hubs ? marks.keySet().stream() : Stream.<String>empty(),
            sources,
            conjunct.bound().stream())
        .flatMap(names -> names)
        .filter(name -> !visited.contains(name) && !predicates.contains(name))
        .findFirst()
        .or(
            () ->
                unwalked.stream()
                    .map(Arc::from)
                    .filter(name -> !visited.contains(name))
                    .findFirst())
        .orElse(null);
  }

  /** Returns the formula for the node of one variable. */
  Formula at(String variable) {
    Formula own = node(variable);
    return formulas.and(
        own,
        rest(),
        nextRoot() == null && !predicates.contains(variable) ? rdf.always() : unknown());
  }

  /** Returns what stands for the conditions that are about no single node. */
  private Formula rest() {
    List<Formula> parts = new ArrayList<>(List.of(conjunct.exact() ? rdf.always() : unknown()));
    for (Condition condition : conjunct.conditions()) {
      if (condition.variables().isEmpty()) {
        parts.add(condition(condition, ""));
      } else if (condition.variables().size() > 1
          || !(visited.containsAll(condition.variables()) || absorbed.contains(condition))) {
        parts.add(unknown());
      }
    }
    return formulas.and(parts);
  }

  private Formula node(String name) {
    Formula identity = constants.containsKey(name) ? rdf.is(constants.get(name)) : marks.get(name);
    if (!visited.add(name)) {
      joins.add(name);
      return identity != null ? identity : unknown();
    }
    List<Formula> parts = new ArrayList<>(List.of(identity != null ? identity : rdf.always()));
    conjunct.conditions().stream()
        .filter(condition -> condition.variables().contains(name))
        .forEach(condition -> parts.add(condition(condition, name)));
    List<Arc> own =
        unwalked.stream()
            .filter(arc -> arc.from().equals(name) || (hubs && arc.to().equals(name)))
            .toList();
    own.forEach(unwalked::remove);
    for (Arc arc : own) {
      boolean along = arc.from().equals(name);
      if (arc.path().isForward() || hubs) {
        parts.add(
            rdf.some(
                along ? arc.path() : arc.path().inverse(), node(along ? arc.to() : arc.from())));
      } else {
        joins.add(arc.to());
      }
      parts.add(arc.exact() ? rdf.always() : unknown());
    }
    return formulas.and(parts);
  }

  private Formula condition(Condition condition, String variable) {
    if (condition instanceof Condition.Junction junction) {
      List<Formula> parts =
          junction.parts().stream().map(part -> condition(part, variable)).toList();
      return junction.all() ? formulas.and(parts) : formulas.or(parts);
    } else if (!condition.variables().equals(Set.of(variable))) {
      return unknown();
    } else if (condition instanceof Condition.OnTerm test) {
      return test.filter().formula().apply(rdf);
    }
    Condition.Matches matches = (Condition.Matches) condition;
    List<Formula> ways = new ArrayList<>();
    for (Conjunct pattern : matches.patterns()) {
      ConjunctFormula inner =
          new ConjunctFormula(pattern, rdf, necessary == matches.some(), hubs, Map.of());
      ways.add(inner.at(variable));
      exact &= inner.exact;
      complete &= inner.complete;
    }
    return matches.some() ? formulas.or(ways) : formulas.or(ways).not();
  }
}
