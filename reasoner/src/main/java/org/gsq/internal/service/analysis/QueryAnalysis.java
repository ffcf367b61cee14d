package org.gsq.internal.service.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.PathSelection;
import org.gsq.internal.service.oracle.Justifier;
import org.gsq.internal.service.oracle.Oracle;
import org.gsq.internal.service.oracle.Taxonomy;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.Problems;
import org.gsq.internal.service.question.SelectionProduct;
import org.gsq.internal.service.question.Settings;
import org.gsq.internal.spi.TableQuery;

/**
 * Analyses queries and schemas under an assumption. Every finding rests on a proof. It runs on a
 * {@link DeepStack}.
 */
public final class QueryAnalysis {
  private final AnalysisSession session;
  private final Compiler compiler;
  private final Oracle oracle;
  private final Lazy<SchemaAnalysis> schemas;

  private QueryAnalysis(List<Node> queries, Settings settings) {
    this.session = new AnalysisSession(queries, settings);
    this.compiler = session.compiler;
    this.oracle = session.oracle;
    this.schemas = new Lazy<>(() -> new SchemaAnalysis(session));
  }

  /**
   * Analyses each query over its own domain. A doubt comes last, as a finding of the kind {@code
   * incomplete}.
   */
  public static List<Remark> of(List<Node> queries, Settings settings) {
    Map<Domain, List<Node>> byDomain = new LinkedHashMap<>();
    queries.forEach(
        query ->
            byDomain
                .computeIfAbsent(settings.domainOf(List.of(query)), key -> new ArrayList<>())
                .add(query));
    List<AnalysisSession> sessions = new ArrayList<>();
    for (List<Node> alike : byDomain.values()) {
      QueryAnalysis analysis = new QueryAnalysis(alike, settings);
      analysis.compare(alike.stream().filter(analysis::analyse).toList());
      sessions.add(analysis.session);
    }
    return findings(sessions);
  }

  /**
   * Finds only the dead steps of formulas that stand for parts of a program, and whether each never
   * matches.
   *
   * @param formulas the formulas, each with its place and what to call it; without a name, only the
   *     steps count
   */
  public static List<Remark> ofSteps(List<Part> formulas, Settings settings) {
    QueryAnalysis analysis =
        new QueryAnalysis(formulas.stream().map(Part::formula).toList(), settings);
    for (Part part : formulas) {
      int before = analysis.session.findings.size();
      new FormulaAnalysis(part.formula(), analysis.session).findDeadSteps();
      analysis.session.findings.removeIf(finding -> finding.position().line() == 0);
      Function<Justifier, Node> whole =
          justifier ->
              justifier.whole(
                  analysis.compiler.node(part.formula()), part.position(), part.title());
      boolean unused =
          part.title().isEmpty()
              || analysis.isDead(part.formula(), part.position(), part.title(), whole, before);
    }
    return findings(List.of(analysis.session));
  }

  /** A formula that holds wherever a part of a program matches. */
  public record Part(Node formula, Position position, String title) {}

  private static List<Remark> findings(List<AnalysisSession> sessions) {
    Set<List<Object>> seen = new HashSet<>();
    Stream<Remark> doubt =
        sessions.stream()
            .flatMap(each -> each.doubt().stream())
            .limit(1)
            .map(
                reason ->
                    new Remark(
                        Position.NOWHERE, "incomplete", "there may be more to find: " + reason));
    return Stream.concat(sessions.stream().flatMap(each -> each.findings.stream()), doubt)
        .filter(
            finding ->
                finding.position().line() == 0
                    || seen.add(List.of(finding.position(), finding.kind(), finding.message())))
        .filter(finding -> !Silencing.covers(finding))
        .toList();
  }

  /** Reports what is wrong with one query, and tells whether it is worth comparing with others. */
  private boolean analyse(Node query) {
    int before = session.findings.size();
    Node body = Walk.body(query);
    TableQuery table = Problems.tableOf(query);
    if (table != null) {
      session.findings.addAll(table.lint(session.formulas, session));
      Formula necessary = table.necessary(session.formulas);
      return !isDead(
          compiler.standIn(necessary),
          position(query),
          title(query),
          justifier -> justifier.whole(necessary, position(query), title(query)),
          before);
    } else if (body instanceof Node.Embedded path) {
      Node unused = EmbeddedAnalysis.simplify(path, session);
      return !isDead(query, position(query), title(query), justifier -> query, before);
    }
    Reference schema = Evaluator.schemaOf(query);
    boolean linted = schema != null && schemas.get().lint(schema);
    FormulaAnalysis analysis = new FormulaAnalysis(body, session);
    analysis.findDeadSteps();
    if (isDead(query, position(query), title(query), justifier -> query, before)) {
      return false;
    } else if (oracle.isImpossible(compiler.node(query).not())) {
      session.report(
          position(query),
          "always-matches",
          title(query) + " always matches" + condition(),
          assuming(session.settings.assumption(), justifier -> new Node.Not(query)));
      return false;
    } else if (schema != null) {
      if (!linted) {
        schemas.get().findDeadParts(compiler.schemaNode(schema));
      }
      schemas.get().findGuaranteedRules(compiler.schemaNode(schema));
    }
    analysis.findIdleParts();
    return true;
  }

  /**
   * Also reports a query that needs undeclared data, unless a finding since {@code first} says
   * where.
   */
  private boolean isDead(
      Node query, Position position, String title, Function<Justifier, Node> tree, int first) {
    Formula formula = compiler.node(query);
    if (oracle.isImpossible(formula)) {
      session.report(
          position,
          "never-matches",
          title + " never matches" + condition(),
          assuming(session.settings.assumption(), tree));
      return true;
    }
    if (session.findings.stream()
            .skip(first)
            .noneMatch(finding -> finding.kind().equals("undeclared-step"))
        && session.needsUndeclared(formula)) {
      session.report(
          position,
          "undeclared-only",
          title + " matches only through a field that the schema does not declare",
          assuming(session.declaredAssumption(), tree));
    }
    return false;
  }

  private static Function<Justifier, Node> assuming(
      Node assumption, Function<Justifier, Node> tree) {
    return justifier -> new Node.And(List.of(assumption, tree.apply(justifier)));
  }

  /**
   * Embedded queries are compared by the nodes that they select, and the others by the graphs that
   * they match.
   */
  private void compare(List<Node> live) {
    Predicate<Node> selects = query -> Walk.body(query) instanceof Node.Embedded;
    List<Node> tables = live.stream().filter(query -> Problems.tableOf(query) != null).toList();
    List<TableQuery> rows =
        tables.stream().map(query -> requireNonNull(Problems.tableOf(query))).toList();
    report(
        tables,
        Taxonomy.of(
            tables.size(),
            narrow ->
                Optional.of(
                    wide ->
                        rows.get(narrow).hasColumnsOf(rows.get(wide))
                            && session.isPlainlyImpossible(
                                rows.get(narrow).exceeds(rows.get(wide), session.formulas))),
            oracle),
        "selects");
    List<Node> paths =
        live.stream().filter(selects).filter(query -> !tables.contains(query)).toList();
    List<Node> others = live.stream().filter(selects.negate()).toList();
    report(others, Taxonomy.of(others.stream().map(compiler::node).toList(), oracle), "matches");
    List<List<PathSelection>> automata =
        paths.stream().map(path -> SelectionProduct.automata(path, compiler)).toList();
    report(
        paths,
        Taxonomy.of(
            paths.size(),
            narrow -> Optional.of(wide -> isWithin(automata.get(narrow), automata.get(wide))),
            oracle),
        "selects");
  }

  /** Most paths part ways by their names alone, which takes no search. */
  private boolean isWithin(List<PathSelection> narrow, List<PathSelection> wide) {
    Formulas formulas = session.formulas;
    try {
      return session
          .settings
          .newBudget()
          .during(
              () ->
                  SelectionProduct.formula(Question.Kind.DISJOINT, narrow, wide, formulas, 0)
                          != formulas.constant(false)
                      && oracle.isImpossible(
                          SelectionProduct.formula(
                              Question.Kind.CONTAINED, narrow, wide, formulas, 0)));
    } catch (Undecided e) {
      session.doubt(String.valueOf(e.getMessage()));
      return false;
    }
  }

  private void report(List<Node> queries, Taxonomy taxonomy, String verb) {
    IntFunction<Node> leader = group -> queries.get(taxonomy.groups().get(group).get(0));
    for (int group = 0; group < taxonomy.groups().size(); group++) {
      Node first = leader.apply(group);
      for (Node same : taxonomy.groups().get(group).stream().skip(1).map(queries::get).toList()) {
        session.report(
            position(same),
            "duplicate",
            "%s %s the same as %s%s".formatted(title(same), verb, title(first), condition()));
      }
      for (int parent : taxonomy.parents().get(group)) {
        session.report(
            position(first),
            "contained",
            "%s %s only what %s %2$s too%s"
                .formatted(title(first), verb, title(leader.apply(parent)), condition()));
      }
    }
  }

  private String condition() {
    return session.assumes() ? " under the schema" : "";
  }

  private Position position(Node query) {
    return query instanceof Node.Use use
            && use.reference().definition() instanceof Definition.OfImport
        ? compiler.schemaNode(use.reference()).position().orElse(Position.NOWHERE)
        : Walk.position(query);
  }

  static String title(Node query) {
    if (query instanceof Node.Embedded whole && !whole.language().isLinewise()) {
      return "the query in " + whole.position().file();
    }
    return Quoting.brief(
        query instanceof Node.Embedded path ? path.query().text() : Printer.text(query));
  }
}
