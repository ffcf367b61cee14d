package org.gsq;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.question.Result;

/** A verdict, with its evidence. */
public final class Answer {
  private final Result result;

  Answer(Result result) {
    this.result = result;
  }

  /** Returns whether what was asked is so. */
  public Verdict verdict() {
    Boolean holds = result.holds();
    return holds == null ? Verdict.UNKNOWN : holds ? Verdict.HOLDS : Verdict.FAILS;
  }

  /**
   * Returns a graph that proves the answer, where one can: it shows that a query is satisfiable, or
   * that two are not contained, not equivalent or not disjoint. The model checker has confirmed it.
   */
  public Optional<Graph> witness() {
    return Optional.ofNullable(result.witness()).map(Graph::new);
  }

  /** Returns the witness as JSON text, if the question was about JSON documents. */
  public Optional<String> document() {
    return result.domain().equals(JsonDomain.INSTANCE) ? witnessText() : Optional.empty();
  }

  /**
   * Returns the witness in the syntax of the format that the question was about, such as JSON. It
   * is empty for a question about all graphs.
   */
  public Optional<String> witnessText() {
    return Optional.ofNullable(result.witness()).flatMap(result.domain()::print);
  }

  /**
   * Returns what the {@link #witnessText} is called in the command's output: {@code document} or
   * {@code turtle}.
   */
  public String witnessSyntax() {
    return result.domain().syntax();
  }

  /**
   * Returns the standard report on a validation, if the schema's language has one. For SHACL it is
   * Turtle.
   */
  public Optional<String> report() {
    return result.holds() == null
        ? Optional.empty()
        : result.domain().report(result.details().breaches().apply(Integer.MAX_VALUE));
  }

  /** Returns where and why a graph does not conform, for a failure to conform and for a break. */
  public Optional<Violation> violation() {
    return violations(1).stream().findFirst();
  }

  /**
   * Like {@link #violation}, but lists every place where the graph does not conform, nearest the
   * root first.
   */
  public List<Violation> violations() {
    return violations(Integer.MAX_VALUE);
  }

  private List<Violation> violations(int limit) {
    return result.details().breaches().apply(limit).stream()
        .map(breach -> new Violation(breach, result.domain()))
        .toList();
  }

  /**
   * Returns why there is no witness, for a query that is not satisfiable and for two that are
   * contained, equivalent or disjoint. It is worked out on the first call, with the timeout anew,
   * and is empty if that is not enough.
   */
  public Optional<Justification> why() {
    return PublicApi.guard(result.details().why()).map(Justification::new);
  }

  /** Tells whether this is an answer that {@link #why} can explain. */
  public boolean hasReasons() {
    return result.details().why() != Reasons.NONE;
  }

  /** Returns the node that the witness is about, for the questions about selections. */
  public Optional<SelectedNode> selected() {
    return Optional.ofNullable(result.details().selected())
        .map(
            node ->
                new SelectedNode(
                    node.path().stream().map(Label::new).toList(),
                    result.domain().pointer(node.path()),
                    node.first(),
                    node.second()));
  }

  /**
   * Tells whether every witness has a field that its schema does not declare, so that the answer
   * turns around with {@link Schema#declaredOnly}. Otherwise the witness has no such field, unless
   * time was short.
   */
  public boolean needsUndeclaredData() {
    return result.details().undeclared();
  }

  /** Returns why the verdict is {@link Verdict#UNKNOWN}, if it is. */
  public Optional<String> reason() {
    return result.holds() == null ? Optional.of(result.reason()) : Optional.empty();
  }

  /** Returns the name of the engine that answered, or that gave up last. */
  public String engine() {
    return result.engine();
  }

  /**
   * Returns the other engine's answer, if {@link Reasoner#withCrossCheck} asked for one. Its
   * verdict is the same as this one, or unknown.
   */
  public Optional<Answer> crossCheck() {
    return Optional.ofNullable(result.second()).map(Answer::new);
  }

  /** Returns how long the answer took. */
  public Duration time() {
    return Duration.ofNanos(result.nanos());
  }

  @Override
  public String toString() {
    return verdict()
        + reason().map(reason -> ": " + reason).orElse("")
        + violation().map(Answer::describe).orElse("")
        + witness()
            .map(graph -> ", witness " + witnessText().orElseGet(graph::toString))
            .orElse("");
  }

  private static String describe(Violation broken) {
    String place =
        broken.ruleLine() > 0 ? " (" + broken.ruleFile() + ":" + broken.ruleLine() + ")" : "";
    return " " + broken + ", against " + broken.rule() + place;
  }
}
