package org.gsq.translator.internal.sparql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.spi.TableQuery;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.logic.RdfFormulas;
import org.gsq.translator.internal.sparql.Sparql.Call;
import org.gsq.translator.internal.sparql.Sparql.Edge;
import org.gsq.translator.internal.sparql.Sparql.Element;
import org.gsq.translator.internal.sparql.Sparql.Filter;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Group;
import org.gsq.translator.internal.sparql.Sparql.LeftJoin;
import org.gsq.translator.internal.sparql.Sparql.Minus;
import org.gsq.translator.internal.sparql.Sparql.Select;
import org.gsq.translator.internal.sparql.Sparql.Union;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;

/**
 * Finds the parts of a query that are dead or guaranteed. Each is judged within the ways in which
 * all around it can match.
 */
final class SparqlLint {
  private static final int LIMIT = 128;

  /** A way to match, and the part of it that a filter can see. */
  private record Scoped(Conjunct whole, Conjunct seen) {}

  private final SparqlQuery query;
  private final RdfFormulas rdf;
  private final TableQuery.Proofs proofs;
  private final Conjuncts conjuncts;
  private final List<Remark> findings = new ArrayList<>();
  private final Set<Element> guaranteed = new HashSet<>();

  SparqlLint(SparqlQuery query, RdfFormulas rdf, TableQuery.Proofs proofs) {
    this.query = query;
    this.rdf = rdf;
    this.proofs = proofs;
    this.conjuncts = new Conjuncts(query.select, Conjuncts.uses(query.select).keySet());
  }

  List<Remark> run() {
    inspect(query.select.where(), List.of(Conjunct.EMPTY), false);
    findings.sort(Comparator.comparingInt(finding -> finding.position().offset()));
    return findings;
  }

  private void report(Position position, String kind, String message) {
    findings.add(new Remark(position, kind, message));
  }

  private static List<Conjunct> product(List<Conjunct> first, List<Conjunct> second) {
    return first.size() * second.size() > LIMIT
        ? first.stream()
            .map(
                way ->
                    way.and(
                        Conjunct.unknown(
                            second.stream()
                                .flatMap(
                                    other ->
                                        Stream.concat(
                                            other.bound().stream(), other.loose().stream()))
                                .collect(Collectors.toSet()))))
            .toList()
        : first.stream().flatMap(way -> second.stream().map(way::and)).toList();
  }

  private boolean isDead(List<Conjunct> ways) {
    return ways.stream().allMatch(this::isDead);
  }

  /** A pattern that is no tree gets a second question, in which its joins count. */
  private boolean isDead(Conjunct way) {
    ConjunctFormula plain = new ConjunctFormula(way, rdf, true, false, Map.of());
    if (proofs.isImpossible(plain.onViews())) {
      return true;
    }
    Group triples = new Group(List.copyOf(way.edges()), Position.NOWHERE);
    return !plain.exact
        && proofs.isPlainlyImpossible(
            rdf.formulas.claim(
                new SparqlClaim(
                    "a join",
                    List.of(triples),
                    (graph, names) ->
                        new SparqlEvaluator(graph)
                            .match(triples, Map.of()).stream().findFirst().map(row -> ""),
                    truth -> truth ? SparqlQuery.matching(way, rdf, Map.of()) : rdf.always())));
  }

  /**
   * Inspects a group in a context that can match, and tells whether the group can too. Its filters
   * see the variables of the context if it is {@code open}.
   */
  private boolean inspect(Group group, List<Conjunct> context, boolean open) {
    List<Element> elements = group.elements();
    // Classes come first, since they bring the shapes in, so that the blame falls on the rest.
    List<Edge> edges =
        elements.stream()
            .filter(Edge.class::isInstance)
            .map(Edge.class::cast)
            .sorted(Comparator.comparing(edge -> !Rdf.TYPE.equals(edge.path().plain())))
            .toList();
    List<Conjunct> ways = context;
    for (Edge edge : edges) {
      if (!isAlive(edge, ways)) {
        return false;
      }
      ways = with(ways, edge);
    }
    boolean alive = true;
    for (int i = 0; i < elements.size() && alive; i++) {
      Element element = elements.get(i);
      if (element instanceof LeftJoin || element instanceof Minus) {
        inspectSide(element, elements.subList(0, i), ways);
      } else if (element instanceof Select select) {
        alive = inspect(select.where(), List.of(Conjunct.EMPTY), false) || !select.cutsOnly();
      } else if (element instanceof Group inner) {
        alive = inspect(inner, ways, false);
      } else if (element instanceof Union union) {
        alive = inspect(union, ways);
      }
    }
    if (!alive) {
      return false;
    }
    for (Edge edge : edges) {
      findGuaranteed(edge, elements, context);
    }
    return inspectFilters(elements, context, open);
  }

  private static List<Conjunct> with(List<Conjunct> ways, Edge edge) {
    return product(ways, List.of(Conjunct.of(edge)));
  }

  private static Edge along(Edge edge, PropertyPath path, Value object) {
    return new Edge(edge.subject(), path, edge.predicate(), object, edge.position(), edge.text());
  }

  private boolean isAlive(Edge edge, List<Conjunct> ways) {
    boolean dead = isDead(with(ways, edge));
    Optional<String> hint = hint(edge, ways, dead);
    if (dead) {
      report(
          edge.position(),
          "dead-step",
          "the pattern " + Quoting.brief(edge.text()) + " never matches here" + hint.orElse(""));
    } else if (hint.isPresent()) {
      report(
          edge.position(),
          "undeclared-step",
          "the pattern "
              + Quoting.brief(edge.text())
              + " uses a name that the shapes do not have"
              + hint.get());
    } else {
      findDeadWays(edge, edge.path(), path -> path, ways);
    }
    return !dead;
  }

  /** Looks for the alternatives and repetitions of a path that no match can take. */
  private void findDeadWays(
      Edge edge, PropertyPath part, UnaryOperator<PropertyPath> around, List<Conjunct> ways) {
    boolean choice =
        part instanceof PropertyPath.Alternative
            || (part instanceof PropertyPath.Repeat repeat && repeat.optional());
    for (int i = 0; i < part.parts().size(); i++) {
      int place = i;
      PropertyPath inner = part.parts().get(i);
      UnaryOperator<PropertyPath> within =
          taken -> {
            if (part instanceof PropertyPath.Repeat repeat && repeat.unbounded()) {
              PropertyPath any = new PropertyPath.Repeat(inner, true, true);
              return around.apply(new PropertyPath.Sequence(List.of(any, taken, any)));
            }
            List<PropertyPath> parts = new ArrayList<>(part.parts());
            parts.set(place, taken);
            return around.apply(part instanceof PropertyPath.Sequence ? part.with(parts) : taken);
          };
      if (choice && isDead(with(ways, along(edge, within.apply(inner), edge.object())))) {
        report(
            edge.position(),
            "dead-branch",
            "the path " + Quoting.brief(inner.text(query.prefixes)) + " can never be taken here");
      } else {
        findDeadWays(edge, inner, within, ways);
      }
    }
  }

  /**
   * Returns a suggestion for a name in the pattern that the shapes lack, if one of theirs is near
   * and can match.
   */
  private Optional<String> hint(Edge edge, List<Conjunct> ways, boolean dead) {
    for (PropertyPath.Link link : edge.path().links()) {
      for (Constant other : near(link.predicate(), dead)) {
        if (!isDead(
            with(
                ways, along(edge, renamed(edge.path(), link.predicate(), other), edge.object())))) {
          return suggest(RdfTerm.iri(other.text()));
        }
      }
    }
    if (edge.object() instanceof Fixed fixed
        && (fixed.term().isIri() || fixed.term().isString())
        && (Rdf.TYPE.equals(edge.path().plain()) || dead)) {
      for (Constant other : near(Constant.string(fixed.term().text()), dead)) {
        RdfTerm term =
            fixed.term().isIri() ? RdfTerm.iri(other.text()) : RdfTerm.string(other.text());
        if (!isDead(with(ways, along(edge, edge.path(), new Fixed(term))))) {
          return suggest(term);
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> suggest(RdfTerm term) {
    return Optional.of(Spelling.suggest(query.prefixes.show(term)));
  }

  /**
   * Returns the names of the shapes that are like one which they lack: by its last part, in its own
   * namespace.
   */
  private List<Constant> near(Constant name, boolean proved) {
    String local = Prefixes.localName(name.text());
    String namespace = Strings.CS.removeEnd(name.text(), local);
    Map<String, Constant> others = new HashMap<>();
    proofs.known().stream()
        .filter(
            label ->
                label.kind() == name.kind()
                    && label.text().equals(namespace + Prefixes.localName(label.text())))
        .forEach(label -> others.put(Prefixes.localName(label.text()), label));
    return proofs.known().contains(name) || local.length() < 3
        ? List.of()
        : (proved
                ? Spelling.roughly(local, others.keySet())
                : Spelling.near(local, others.keySet(), 2))
            .stream().map(others::get).toList();
  }

  private static PropertyPath renamed(PropertyPath path, Constant from, Constant to) {
    return path instanceof PropertyPath.Link link && link.predicate().equals(from)
        ? new PropertyPath.Link(to, link.forward())
        : path.with(path.parts().stream().map(part -> renamed(part, from, to)).toList());
  }

  /** Tells whether, in each of some ways, one of some patterns always matches. */
  private boolean isGuaranteed(
      List<Conjunct> ways, Function<Conjunct, List<Conjunct>> patterns, Element source) {
    return ways.stream()
        .allMatch(
            way ->
                isDead(
                    way.and(
                        Conjunct.of(
                            conjuncts.matches(false, patterns.apply(way), source, way),
                            Set.of(),
                            List.of()))));
  }

  /** Only a pattern that gives the query no value can go. */
  private void findGuaranteed(Edge edge, List<Element> elements, List<Conjunct> context) {
    List<Element> others =
        elements.stream().filter(other -> other != edge && other instanceof Edge).toList();
    boolean idle =
        edge.object() instanceof Fixed
            || (edge.object() instanceof Variable object
                && query.isIdle(object.name())
                && query.select.cutsOnly());
    if (idle
        && !others.isEmpty()
        && edge.predicate() == null
        && isGuaranteed(
            product(context, conjuncts.unfiltered(others, Conjunct.EMPTY)),
            way -> List.of(Conjunct.of(edge)),
            edge)
        && others.stream().noneMatch(guaranteed::contains)) {
      guaranteed.add(edge);
      report(
          edge.position(),
          "guaranteed",
          "the pattern " + Quoting.brief(edge.text()) + " is already guaranteed here");
    }
  }

  private boolean inspect(Union union, List<Conjunct> ways) {
    boolean alive = false;
    for (Group branch : union.branches()) {
      if (!inspect(branch, ways, false)) {
        report(branch.position(), "dead-branch", "this branch of UNION never matches here");
        continue;
      }
      alive = true;
      if (isGuaranteed(ways, way -> conjuncts.of(branch, Conjunct.EMPTY), branch)
          && Sparql.scope(union).stream()
              .allMatch(name -> ways.stream().allMatch(way -> way.bound().contains(name)))) {
        report(branch.position(), "guaranteed", "this branch of UNION always matches here");
      }
    }
    return alive;
  }

  /**
   * OPTIONAL and MINUS see only what comes before them in their group. What else is known of those
   * variables still counts.
   */
  private void inspectSide(Element side, List<Element> before, List<Conjunct> known) {
    Group group = (Group) Sparql.parts(side).get(0);
    Set<String> visible = Sparql.scope(new Group(before, Position.NOWHERE));
    List<Conjunct> left = conjuncts.unfiltered(before, Conjunct.EMPTY);
    Map<String, Integer> named = Conjuncts.uses(group);
    boolean apart =
        known.stream()
            .flatMap(way -> way.bound().stream())
            .allMatch(
                name ->
                    !named.containsKey(name)
                        || left.stream().allMatch(way -> way.bound().contains(name)));
    List<Conjunct> ways = apart ? product(known, left) : left;
    Position position =
        side instanceof LeftJoin optional ? optional.position() : ((Minus) side).position();
    if (side instanceof Minus && Collections.disjoint(visible, Sparql.scope(group))) {
      report(
          position,
          "dead-branch",
          "this MINUS shares no variable with what comes before it, so it removes nothing");
    } else if (!isDead(ways) && !inspect(group, ways, side instanceof LeftJoin)) {
      report(
          position,
          "dead-branch",
          side instanceof Minus
              ? "this MINUS never removes anything"
              : "this OPTIONAL never matches here");
    } else if (side instanceof LeftJoin optional
        && !isDead(ways)
        && isGuaranteed(ways, way -> conjuncts.optional(optional, way, Conjunct.EMPTY), optional)) {
      report(position, "guaranteed", "this OPTIONAL always matches here");
    }
  }

  private boolean inspectFilters(List<Element> elements, List<Conjunct> context, boolean open) {
    if (elements.stream().noneMatch(Filter.class::isInstance)) {
      return true;
    }
    List<Conjunct> own = conjuncts.unfiltered(elements, Conjunct.EMPTY);
    List<Scoped> ways = new ArrayList<>();
    for (Conjunct outer :
        context.size() * own.size() > LIMIT && !open ? List.of(Conjunct.EMPTY) : context) {
      own.forEach(way -> ways.add(new Scoped(way.and(outer), open ? way.and(outer) : way)));
    }
    ways.removeIf(way -> isDead(way.whole()));
    for (Element element : ways.isEmpty() ? List.<Element>of() : elements) {
      for (Value part :
          element instanceof Filter filter
              ? Conjuncts.conjunctsOf(filter.condition())
              : List.<Value>of()) {
        if (!inspect(part, (Filter) element, ways)) {
          return false;
        }
        ways.replaceAll(
            way ->
                new Scoped(
                    way.whole().and(new FilterConditions(conjuncts, way.seen()).passing(part)),
                    way.seen()));
      }
    }
    return !ways.isEmpty();
  }

  private boolean never(List<Scoped> ways, Function<FilterConditions, Condition> condition) {
    return ways.stream()
        .allMatch(
            way ->
                isDead(
                    Conjuncts.restrict(
                        List.of(way.whole()),
                        same ->
                            Conjunct.of(
                                condition.apply(new FilterConditions(conjuncts, way.seen())),
                                Set.of(),
                                List.of()))));
  }

  /** Tells whether a condition can hold. */
  private boolean inspect(Value part, Filter filter, List<Scoped> ways) {
    Position position = part instanceof Call call ? call.position() : filter.position();
    String title =
        "the condition " + Quoting.brief(part instanceof Call call ? call.text() : filter.text());
    if (never(ways, conditions -> conditions.is(part, true))) {
      report(position, "dead-branch", title + " never holds here" + hint(part, ways));
      return false;
    } else if (never(ways, conditions -> conditions.is(part, true).not())) {
      report(position, "guaranteed", title + " is already guaranteed here");
    } else if (part instanceof Call call && call.function().equals("||")) {
      for (Value option : options(call)) {
        if (option instanceof Call own && never(ways, conditions -> conditions.is(option, true))) {
          String words =
              own.text().equals(call.text())
                  ? "the value "
                      + (own.arguments().get(1) instanceof Fixed value
                          ? query.prefixes.show(value.term()) + " "
                          : "")
                      + "never occurs"
                  : "the condition " + Quoting.brief(own.text()) + " never holds";
          report(own.position(), "dead-branch", words + " here" + hint(option, ways));
        }
      }
    }
    return true;
  }

  private static List<Value> options(Value value) {
    return value instanceof Call call && call.function().equals("||")
        ? call.arguments().stream().flatMap(part -> options(part).stream()).toList()
        : List.of(value);
  }

  private String hint(Value condition, List<Scoped> ways) {
    Set<String> bound =
        ways.stream()
            .map(Scoped::seen)
            .flatMap(way -> Stream.concat(way.bound().stream(), way.loose().stream()))
            .collect(Collectors.toSet());
    Optional<String> unbound =
        Sparql.values(condition)
            .filter(Variable.class::isInstance)
            .map(part -> ((Variable) part).name())
            .filter(name -> !bound.contains(name))
            .findFirst();
    if (unbound.isPresent()) {
      return ", since ?"
          + unbound.get()
          + " is not bound"
          + Spelling.near(unbound.get(), bound).stream()
              .findFirst()
              .map(name -> Spelling.suggest("?" + name))
              .orElse("");
    } else if (condition instanceof Call call
        && call.function().equals("=")
        && call.arguments().get(1) instanceof Fixed fixed) {
      for (Constant other : near(Constant.string(fixed.term().text()), true)) {
        RdfTerm term =
            new RdfTerm(
                fixed.term().kind(),
                other.text(),
                fixed.term().datatype(),
                fixed.term().language());
        Call changed =
            new Call(
                "=",
                List.of(call.arguments().get(0), new Fixed(term)),
                call.position(),
                call.text());
        if (!never(ways, conditions -> conditions.is(changed, true))) {
          return suggest(term).orElseThrow();
        }
      }
    }
    return "";
  }
}
