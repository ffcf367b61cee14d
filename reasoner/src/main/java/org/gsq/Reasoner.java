package org.gsq;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.engine.game.Solver;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.analysis.Linter;
import org.gsq.internal.service.analysis.Optimiser;
import org.gsq.internal.service.analysis.QueryAnalysis;
import org.gsq.internal.service.compat.BreakFinder;
import org.gsq.internal.service.compat.UncheckedChanges;
import org.gsq.internal.service.oracle.Oracle;
import org.gsq.internal.service.oracle.Taxonomy;
import org.gsq.internal.service.question.AssertionChecker;
import org.gsq.internal.service.question.Deciders;
import org.gsq.internal.service.question.Inquiry;
import org.gsq.internal.service.question.Selection;
import org.gsq.internal.service.question.SelectionInquiry;
import org.gsq.internal.service.question.Settings;

/**
 * Answers questions about queries and schemas. The {@code with} methods return a changed copy. To
 * cancel a question, interrupt the thread that asked it; the verdict is then unknown.
 */
public final class Reasoner extends Handle<Settings> {
  private static final Duration WARNING_TIME = Duration.ofSeconds(10);

  Reasoner(Settings settings) {
    super(settings);
  }

  /** Returns a reasoner that picks its engine, and gives each question 60 seconds. */
  public static Reasoner create() {
    return new Reasoner(Settings.DEFAULT);
  }

  private Settings settings() {
    return Handles.open(this);
  }

  /** Returns a reasoner that uses this engine. */
  public Reasoner withEngine(Engine engine) {
    return new Reasoner(
        settings()
            .withDecider(
                switch (engine) {
                  case AUTO -> null;
                  case SIMULATION -> Deciders.SIMULATION;
                  case NATIVE -> Deciders.NATIVE;
                  case HERMIT -> Deciders.HERMIT;
                }));
  }

  /**
   * Returns a reasoner that, if asked to, has HermiT check each of its answers, which needs {@code
   * gsq-translator} on the class path. HermiT gets the timeout anew. A disagreement throws a {@link
   * GsqException}.
   */
  public Reasoner withCrossCheck(boolean crossCheck) {
    return new Reasoner(settings().withSecondOpinion(crossCheck ? Deciders.HERMIT : null));
  }

  /** Returns a reasoner that gives each question this much time, which must be positive. */
  public Reasoner withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive");
    }
    return new Reasoner(settings().withTimeout(timeout));
  }

  /**
   * Returns a reasoner whose questions range only over the graphs that satisfy this query or
   * schema. That does not affect {@link #satisfies}, which is about one graph.
   */
  public Reasoner withAssumption(Query assumption) {
    return new Reasoner(settings().withAssumption(assumption.node()));
  }

  /** Like {@link #withAssumption}, but what this reasoner already assumes stays assumed. */
  public Reasoner andAssumption(Query assumption) {
    Node earlier = settings().assumption();
    return withAssumption(earlier == Node.TRUE ? assumption : new Query(earlier).and(assumption));
  }

  /**
   * Returns a reasoner that describes long work to the listener, a few times a second and from
   * another thread. The wording of the reports may change.
   */
  public Reasoner withProgress(Consumer<String> listener) {
    return new Reasoner(settings().withProgress(listener));
  }

  /**
   * Returns a reasoner whose questions, if asked to, range over JSON documents alone. A question
   * that uses a JSON Schema or a JSONPath always does.
   */
  public Reasoner withJsonOnly(boolean jsonOnly) {
    return new Reasoner(settings().withDomain(jsonOnly ? JsonDomain.INSTANCE : Domain.GRAPHS));
  }

  /**
   * Lists the independent ways in which a schema rejects what a query or another schema accepts.
   * Each is an answer that fails, with a witness and a violation. If the list may be incomplete, an
   * unknown answer ends it. If there is no such way, the list is one answer that holds.
   *
   * @throws GsqException if a JSON Schema on either side is plain data, or definitions alone
   */
  public List<Answer> breaks(Query accepted, Schema schema) {
    Reference rules = schema.reference();
    return PublicApi.guard(() -> BreakFinder.between(accepted.node(), rules, settings())).stream()
        .map(Answer::new)
        .toList();
  }

  /**
   * Tells whether a new schema accepts all that an old schema or a query does, and how it does not.
   *
   * @throws GsqException if a JSON Schema on either side is plain data, or definitions alone
   */
  public Compatibility compatibility(Query older, Schema newer) {
    return new Compatibility(breaks(older, newer));
  }

  /**
   * Lists the changes between two versions of a schema that {@link #breaks} does not see: each
   * constraint that differs and is not enforced, such as a {@code format}, and each property that
   * is no longer declared. If time runs out, the last warning is of the kind {@code incomplete}.
   *
   * @param declaredOnly whether to pass over the properties that the old version does not declare
   */
  public List<Warning> uncheckedChanges(Schema older, Schema newer, boolean declaredOnly) {
    return PublicApi.guard(
            () ->
                UncheckedChanges.between(
                    older.reference(), newer.reference(), declaredOnly, settings().newBudget()))
        .stream()
        .map(Warning::new)
        .toList();
  }

  /** Tells whether some graph satisfies the query. If so, the witness is one. */
  public Answer satisfiable(Query query) {
    return ask(Question.Kind.SATISFIABLE, query, Query.TRUE);
  }

  /**
   * Tells whether all that satisfies {@code narrow} satisfies {@code wide}. If not, the witness
   * does not.
   */
  public Answer contained(Query narrow, Query wide) {
    return ask(Question.Kind.CONTAINED, narrow, wide);
  }

  /** Tells whether the same graphs satisfy both. If not, the witness satisfies just one. */
  public Answer equivalent(Query left, Query right) {
    return ask(Question.Kind.EQUIVALENT, left, right);
  }

  /** Tells whether no graph satisfies both. If one does, it is the witness. */
  public Answer disjoint(Query left, Query right) {
    return ask(Question.Kind.DISJOINT, left, right);
  }

  /**
   * Tells whether the graph satisfies the query, or conforms to the schema, by the model checker.
   */
  public Answer satisfies(Graph graph, Query query) {
    try {
      return new Answer(
          Handles.open(query).evaluate(Handles.open(graph), settings(), Position.NOWHERE));
    } catch (InputError e) {
      throw new GsqException(e);
    }
  }

  /** Tells whether the assertion holds as it is written, its {@code not} included. */
  public Answer check(Assertion assertion) {
    return checker().check(assertion);
  }

  /** Returns a checker, which is the faster way to check many assertions of one file. */
  public Checker checker() {
    return new Checker(new AssertionChecker(settings()));
  }

  /**
   * Returns warnings about a file's own definitions: dead schema nodes, edges and queries, and
   * entries that seldom mean what they say. The search takes at most ten seconds, or the timeout.
   */
  public List<Warning> warnings(Definitions definitions) {
    Budget budget = Budget.of(settings().timeout()).part(WARNING_TIME);
    return Linter.lint(Handles.open(definitions), Solver.remembering(), budget).stream()
        .map(Warning::new)
        .toList();
  }

  /**
   * Returns what is wrong with some queries or schemas under the assumption: one that never or
   * always matches, parts that cannot contribute or are guaranteed, and those that repeat or
   * contain one another. If a question stayed unknown, the last warning is of the kind {@code
   * incomplete}.
   */
  public List<Warning> analyze(List<? extends Query> queries) {
    List<Node> nodes = queries.stream().map(Query::node).toList();
    return PublicApi.guard(() -> QueryAnalysis.of(nodes, settings())).stream()
        .map(Warning::new)
        .toList();
  }

  /**
   * Returns the query without the parts that {@link #analyze} finds idle, and with its wildcards
   * narrowed to the paths that the assumption allows. The result is proved equivalent under the
   * assumption.
   *
   * @throws GsqException if the query is a schema, or the proof does not finish
   */
  public Query optimize(Query query) {
    return Query.of(
        PublicApi.guard(
            () -> new Optimiser(List.of(query.node()), settings()).optimise(query.node())));
  }

  /**
   * Returns how the queries contain one another under the assumption; over JSON if any of them is.
   */
  public Hierarchy classify(List<? extends Query> queries) {
    List<Node> nodes = queries.stream().map(Query::node).toList();
    return new Hierarchy(List.copyOf(queries), PublicApi.guard(() -> classify(nodes, settings())));
  }

  private static Taxonomy classify(List<Node> queries, Settings settings) {
    Compiler compiler = new Compiler();
    List<Formula> formulas = queries.stream().map(compiler::node).toList();
    Formula assumption = compiler.node(settings.assumption());
    return Taxonomy.of(
        formulas,
        new Oracle(
            compiler.formulas(), assumption, settings.domainOf(queries), settings::newBudget));
  }

  /** Prepares a query to pick among the graphs that satisfy the assumption. */
  public Selector selector(Query query) {
    return new Selector(new Selection(query.node(), settings()));
  }

  /**
   * Tells whether {@code wide} selects every node that {@code narrow} does. A JSONPath selects
   * nodes, and so does a formula {@code some(path, F)}: the ends of the path where F holds.
   *
   * @throws GsqException if a query is neither
   */
  public Answer selectionContained(Query narrow, Query wide) {
    return askOfNodes(Question.Kind.CONTAINED, narrow, wide);
  }

  /** Tells whether both select the same nodes; see {@link #selectionContained}. */
  public Answer selectionEquivalent(Query left, Query right) {
    return askOfNodes(Question.Kind.EQUIVALENT, left, right);
  }

  /** Tells whether no node is selected by both; see {@link #selectionContained}. */
  public Answer selectionDisjoint(Query left, Query right) {
    return askOfNodes(Question.Kind.DISJOINT, left, right);
  }

  private Answer askOfNodes(Question.Kind kind, Query left, Query right) {
    Question.General question = new Question.General(kind, left.node(), right.node());
    return new Answer(PublicApi.guard(() -> SelectionInquiry.answer(question, settings())));
  }

  private Answer ask(Question.Kind kind, Query left, Query right) {
    return new Answer(
        PublicApi.guard(
            () ->
                Inquiry.answer(new Question.General(kind, left.node(), right.node()), settings())));
  }
}
