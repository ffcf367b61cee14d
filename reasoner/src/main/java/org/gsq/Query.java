package org.gsq;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.module.Services;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Polarity;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.NumericTests;
import org.gsq.internal.spi.EmbeddedQuery;
import org.gsq.internal.spi.PlugIns;
import org.gsq.internal.spi.QueryLanguage;

/**
 * A property of graphs: a formula of the µ-calculus with counting, which a graph satisfies when its
 * root does. Queries come from {@link Definitions}, from {@link #parse}, or from the methods here.
 */
public sealed class Query extends Handle<Evaluator> permits Schema {
  /** The query that every graph satisfies. */
  public static final Query TRUE = new Query(Node.TRUE);

  /** The query that no graph satisfies. */
  public static final Query FALSE = new Query(Node.FALSE);

  private static final String JSON_PATH = "jsonpath";

  Query(Node node) {
    super(new Evaluator(node));
  }

  static Query of(Node node) {
    return Evaluator.schemaOf(node) != null ? new Schema(node) : new Query(node);
  }

  Node node() {
    return Handles.open(this).node();
  }

  /**
   * Reads a node formula that uses no defined names.
   *
   * @throws GsqException if the formula is not valid
   */
  public static Query parse(String formula) {
    return new Definitions(new Scope()).parseQuery(formula);
  }

  /**
   * Returns the query that a JSONPath (RFC 9535) selects something. This needs {@code gsq-light} on
   * the class path.
   *
   * @throws GsqException if the path is not valid, or uses what the logic cannot express
   */
  public static Query jsonPath(String path) {
    return embedded(JSON_PATH, "JSONPath", path);
  }

  /**
   * Returns the query that the pattern of a SPARQL query matches. {@link Reasoner#contained} and
   * {@link Reasoner#equivalent} compare two of these by their rows.
   *
   * @throws GsqException if the text is no SPARQL
   */
  public static Query sparql(String text) {
    return embedded("sparql", "SPARQL", text);
  }

  private static Query embedded(String keyword, String title, String text) {
    Source source = new Source("<" + keyword + ">", text);
    return PublicApi.guard(
        () -> {
          QueryLanguage language =
              PlugIns.queryLanguage(keyword)
                  .orElseThrow(() -> new InputError("", Services.missing(title)));
          EmbeddedQuery query = language.read(text, offset -> new Position(source, offset));
          return new Query(new Node.Embedded(language, query, new Position(source, 0)));
        });
  }

  /** Returns the query that some path of this shape ends in a node that satisfies the target. */
  public static Query some(PathPattern path, Query target) {
    return new Query(new Node.Some(Handles.open(path), target.node()));
  }

  /** Returns the query that every path of this shape ends in a node that satisfies the target. */
  public static Query every(PathPattern path, Query target) {
    return new Query(new Node.Every(Handles.open(path), target.node()));
  }

  /** Returns the query that at least so many edges pass the test. */
  public static Query atLeast(long count, EdgeTest edge) {
    return new Query(
        new Node.Count(Handles.open(edge), ComparisonOperator.AT_LEAST, Limits.count(count)));
  }

  /** Returns the query that at most so many edges pass the test. */
  public static Query atMost(long count, EdgeTest edge) {
    return new Query(
        new Node.Count(Handles.open(edge), ComparisonOperator.AT_MOST, Limits.count(count)));
  }

  /**
   * Returns {@code mu X. body}. The function is called once, with X, which has no meaning outside
   * it.
   *
   * @throws GsqException if X stands under an odd number of negations
   */
  public static Query leastFixpoint(UnaryOperator<Query> body) {
    return fixpoint(true, body);
  }

  /**
   * Returns {@code nu X. body}. The function is called once, with X, which has no meaning outside
   * it.
   *
   * @throws GsqException if X stands under an odd number of negations
   */
  public static Query greatestFixpoint(UnaryOperator<Query> body) {
    return fixpoint(false, body);
  }

  private static Query fixpoint(boolean least, UnaryOperator<Query> body) {
    Node.Binder binder = new Node.Binder("X");
    Node.Fixpoint fixpoint =
        new Node.Fixpoint(
            least,
            binder,
            body.apply(new Query(new Node.Variable(binder, Position.NOWHERE))).node());
    return PublicApi.guard(
        () -> {
          Polarity.check(fixpoint);
          return new Query(fixpoint);
        });
  }

  /** Returns the query that both hold. */
  public final Query and(Query other) {
    return new Query(new Node.And(List.of(node(), other.node())));
  }

  /** Returns the query that either holds. */
  public final Query or(Query other) {
    return new Query(new Node.Or(List.of(node(), other.node())));
  }

  /** Returns the opposite query. */
  public final Query not() {
    return new Query(new Node.Not(node()));
  }

  /**
   * Tells whether the graph satisfies this query. {@link Reasoner#satisfies} does the same under a
   * time limit, and explains why a graph does not conform to a schema.
   *
   * @throws GsqException if memory runs out, the thread is interrupted, or a pattern with a
   *     back-reference takes too long
   */
  public final boolean matches(Graph graph) {
    Answer answer =
        Reasoner.create().withTimeout(Duration.ofSeconds(Long.MAX_VALUE)).satisfies(graph, this);
    if (answer.verdict() == Verdict.UNKNOWN) {
      throw new GsqException(new Undecided(answer.reason().orElseThrow()));
    }
    return answer.verdict() == Verdict.HOLDS;
  }

  /**
   * Tells whether the query has a test for numbers or booleans, such as {@code > 10}. Text that
   * only spells a number never passes one.
   */
  public final boolean testsNumbers() {
    return NumericTests.occurIn(node());
  }

  /** Returns the JSONPath, if this query is just one. */
  public final Optional<String> asJsonPath() {
    return node() instanceof Node.Embedded path && path.language().keyword().equals(JSON_PATH)
        ? Optional.of(path.query().text())
        : Optional.empty();
  }

  /** Returns the formula in GSQ syntax. Definitions appear by name. */
  @Override
  public final String toString() {
    return DeepStack.call(() -> Printer.text(node()));
  }
}
