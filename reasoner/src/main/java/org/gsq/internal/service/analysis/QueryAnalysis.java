package org.gsq.internal.service.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.logic.schema.Waivers;
import org.gsq.internal.service.oracle.Oracle;
import org.gsq.internal.service.oracle.Taxonomy;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.Settings;
import org.gsq.internal.spi.EmbeddedQuery;
import org.gsq.internal.spi.QueryLanguage;

/** Analyses queries and schemas under an assumption. Every finding rests on a proof. */
public final class QueryAnalysis {
  private static final int MAX_WAIVERS = 300;

  /** Findings, and why there may be more. */
  public record Report(List<Remark> findings, Optional<String> doubt) {
    /** Returns the findings, and last the doubt as one of the kind {@code incomplete}. */
    public List<Remark> remarks() {
      return Stream.concat(
              findings.stream(),
              doubt.stream()
                  .map(
                      reason ->
                          new Remark(
                              Position.NOWHERE,
                              "incomplete",
                              "there may be more to find: " + reason)))
          .toList();
    }
  }

  private final Compiler compiler = new Compiler();
  private final Formulas formulas = compiler.formulas();
  private final List<Remark> findings = new ArrayList<>();
  private final Oracle oracle;
  private final Oracle unassuming;
  private final List<Oracle> oracles = new ArrayList<>();
  private final StepAnalysis steps;
  private final boolean assumes;

  /** Prepares to analyse the given queries; the caller runs all of this on a {@link DeepStack}. */
  public QueryAnalysis(List<Node> queries, Settings settings) {
    Formula assumption = compiler.node(settings.assumption());
    Set<Constant> known = formulas.namedLabels();
    Domain domain =
        settings.domain().and(compiler.domainOf(settings.assumption())).and(Walk.domain(queries));
    Reference schema = Evaluator.schemaOf(settings.assumption());
    this.assumes = assumption != formulas.constant(true);
    this.oracle = newOracle(assumption, domain, settings);
    this.unassuming = assumes ? newOracle(formulas.constant(true), domain, settings) : oracle;
    Lazy<Oracle> declared =
        new Lazy<>(
            () ->
                schema == null
                    ? oracle
                    : newOracle(compiler.node(new Node.Declared(schema)), domain, settings));
    this.steps = new StepAnalysis(oracle, declared, known, findings::add);
  }

  private Oracle newOracle(Formula assumption, Domain domain, Settings settings) {
    Oracle created = new Oracle(formulas, assumption, domain, settings::newBudget);
    oracles.add(created);
    return created;
  }

  private Report report() {
    return new Report(
        List.copyOf(findings), oracles.stream().flatMap(each -> each.doubt().stream()).findFirst());
  }

  /** Analyses each query over its own domain. */
  public static Report of(List<Node> queries, Settings settings) {
    List<Report> reports =
        queries.stream()
            .collect(
                Collectors.groupingBy(
                    query ->
                        settings.domain().and(Walk.domain(List.of(query, settings.assumption()))),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(alike -> new QueryAnalysis(alike, settings).analyse(alike))
            .toList();
    return new Report(
        reports.stream().flatMap(report -> report.findings().stream()).toList(),
        reports.stream().flatMap(report -> report.doubt().stream()).findFirst());
  }

  private Report analyse(List<Node> queries) {
    List<Node> live =
        queries.stream().filter(query -> !(simplify(query) instanceof Node.Truth)).toList();
    Taxonomy taxonomy = Taxonomy.of(live.stream().map(compiler::node).toList(), oracle);
    for (int group = 0; group < taxonomy.groups().size(); group++) {
      List<Node> members = taxonomy.groups().get(group).stream().map(live::get).toList();
      members.stream()
          .skip(1)
          .forEach(
              member ->
                  report(member, "duplicate", "matches the same as " + title(members.get(0))));
      taxonomy
          .parents()
          .get(group)
          .forEach(
              parent ->
                  report(
                      members.get(0),
                      "contained",
                      "matches only what "
                          + title(live.get(taxonomy.groups().get(parent).get(0)))
                          + " matches too"));
    }
    return report();
  }

  /** Finds only the dead steps of a formula, and whether it never matches. */
  public Report analyseSteps(Node query) {
    new FormulaAnalysis(query, compiler, oracle, steps, findings::add).findDeadSteps();
    boolean unused = isDead(query);
    return report();
  }

  /** Returns the query without its idle parts, having proved that it means the same. */
  public Node optimise(Node query) {
    if (Evaluator.schemaOf(query) != null) {
      throw new InputError(
          "",
          title(query)
              + " is a schema; only a query can be optimised, and a GSQ schema can be minimised");
    }
    Node simpler = simplify(query);
    if (!oracle.areEquivalent(compiler.node(query), compiler.node(simpler))) {
      throw new Undecided(
          oracle
              .doubt()
              .orElse(
                  "internal error: the simplified query means something else; please report this"));
    }
    return simpler;
  }

  private Node simplify(Node query) {
    Node body = query;
    while (body instanceof Node.Use use
        && use.reference().definition() instanceof Definition.OfQuery named) {
      body = named.node();
    }
    if (body instanceof Node.Embedded path) {
      return simplify(query, path.language(), path.query());
    }
    FormulaAnalysis analysis = new FormulaAnalysis(body, compiler, oracle, steps, findings::add);
    analysis.findDeadSteps();
    Formula formula = compiler.node(query);
    if (isDead(query)) {
      return Node.FALSE;
    } else if (oracle.isImpossible(formula.not())) {
      report(query, "always-matches", "always matches");
      return Node.TRUE;
    }
    Reference schema = Evaluator.schemaOf(query);
    if (schema != null) {
      inspect(compiler.schemaNode(schema));
    }
    analysis.findIdleParts();
    return analysis.simplified();
  }

  private boolean isDead(Node query) {
    boolean dead = oracle.isImpossible(compiler.node(query));
    if (dead) {
      report(query, "never-matches", "never matches");
    }
    return dead;
  }

  /**
   * An embedded query is there to select, so a part goes only if that leaves what is selected as it
   * is.
   */
  private Node simplify(Node query, QueryLanguage language, EmbeddedQuery path) {
    Map<EmbeddedQuery.Part, Boolean> outcomes = new HashMap<>();
    // One witness of the whole path saves a search for each step of it.
    Boolean unused = oracle.isSatisfiable(compiler.node(query));
    for (EmbeddedQuery.Part part : path.parts()) {
      if (!oracle.isImpossible(part.reached(formulas))) {
        outcome(part, outcomes).ifPresent(outcome -> outcomes.put(part, outcome));
      }
    }
    if (isDead(query)) {
      return Node.FALSE;
    } else if (oracle.isImpossible(compiler.node(query).not())) {
      report(query, "always-matches", "always selects something");
    }
    return path.without(outcomes)
        .<Node>map(simpler -> new Node.Embedded(language, simpler, Walk.position(query)))
        .orElse(Node.FALSE);
  }

  /**
   * Returns the truth value that can replace a part, and reports it unless a part within it is the
   * cause.
   */
  private Optional<Boolean> outcome(
      EmbeddedQuery.Part part, Map<EmbeddedQuery.Part, Boolean> outcomes) {
    Predicate<Boolean> explained =
        outcome ->
            part.inner().stream()
                .anyMatch(
                    inner ->
                        outcomes.containsKey(inner)
                            && (!inner.isCondition() || outcome.equals(outcomes.get(inner))));
    if (!part.isCondition()) {
      boolean dead =
          explained.test(false)
              ? oracle.isImpossible(part.selects(formulas, null))
              : steps.isDead(
                  part.position(),
                  part::text,
                  part.label(),
                  label -> part.selects(formulas, label));
      return dead ? Optional.of(false) : Optional.empty();
    }
    Optional<Boolean> constant =
        Stream.of(false, true)
            .filter(outcome -> oracle.isImpossible(part.yields(formulas, !outcome)))
            .findFirst();
    constant
        .filter(explained.negate())
        .ifPresent(
            outcome ->
                findings.add(
                    new Remark(
                        part.position(),
                        outcome ? "guaranteed" : "dead-branch",
                        "the condition "
                            + Quoting.brief(part.text())
                            + (outcome ? " is already guaranteed here" : " never holds here"))));
    if (constant.isPresent()) {
      return constant;
    }
    Optional<Boolean> neutral =
        part.neutral().filter(value -> oracle.isImpossible(part.decides(formulas, outcomes)));
    neutral.ifPresent(
        value ->
            findings.add(
                new Remark(
                    part.position(),
                    "redundant",
                    "the condition "
                        + Quoting.brief(part.text())
                        + " makes no difference, given the rest")));
    return neutral;
  }

  /**
   * Finds the fields and options of a schema that nothing can use, and the rules that the
   * assumption covers.
   */
  private void inspect(SchemaNode root) {

    int waivers = assumes ? MAX_WAIVERS : 0;
    List<SchemaNode> schemaNodes =
        Components.reach(List.of(root), SchemaNode::successors).stream()
            .filter(schemaNode -> !unassuming.isImpossible(schemaNode.formula()))
            .toList();
    for (SchemaNode schemaNode : schemaNodes) {
      for (Rule rule : schemaNode.rules()) {
        Origin origin = rule.origin();
        Formula applies = formulas.and(schemaNode.formula(), rule.when());
        if (rule instanceof Rule.Each each
            && each.declares()
            && each.labels().isEnumeration()
            && !each.options().isEmpty()
            && unassuming.isImpossible(formulas.and(applies, formulas.some(each.labels())))) {
          findings.add(
              new Remark(
                  each.options().get(0).position().orElse(origin.position()),
                  "dead-step",
                  "nothing that conforms has the field "
                      + each.labels().exceptions().iterator().next()));
        } else if (rule instanceof Rule.Here && rule.options().size() > 1) {
          rule.options().stream()
              .filter(option -> unassuming.isImpossible(formulas.and(applies, option.formula())))
              .forEach(
                  option ->
                      findings.add(
                          new Remark(
                              option.position().orElse(origin.position()),
                              "dead-branch",
                              "this option of "
                                  + origin.keyword()
                                  + " can never contribute to a match")));
        } else if (rule instanceof Rule.Check && waivers-- > 0) {
          Formula lenient = new Waivers().add(origin, LabelSet.ALL).apply(root, formulas).formula();
          if (oracle.implies(lenient, root.formula())
              && !unassuming.implies(lenient, root.formula())) {
            findings.add(
                new Remark(
                    origin.position(),
                    "guaranteed",
                    "the rule " + Quoting.brief(origin.text()) + " is already guaranteed here"));
          }
        }
      }
    }
  }

  private void report(Node query, String kind, String predicate) {
    Position position =
        query instanceof Node.Use use && use.reference().definition() instanceof Definition.OfImport
            ? compiler.schemaNode(use.reference()).position().orElse(Position.NOWHERE)
            : Walk.position(query);
    findings.add(
        new Remark(
            position, kind, title(query) + " " + predicate + (assumes ? " under the schema" : "")));
  }

  private static String title(Node query) {
    return Quoting.brief(
        query instanceof Node.Embedded path ? path.query().text() : Printer.text(query));
  }
}
