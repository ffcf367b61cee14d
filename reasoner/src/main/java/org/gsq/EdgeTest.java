package org.gsq;

import java.util.List;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.service.PublicApi;

/** A condition on one edge: on its label, on its target, or on both. */
public final class EdgeTest extends Handle<Pred> {
  private EdgeTest(Pred pred) {
    super(pred);
  }

  /** Returns {@code _}, which every edge passes. */
  public static EdgeTest any() {
    return new EdgeTest(Pred.Builtin.ANY);
  }

  /** Returns the test for one label. */
  public static EdgeTest label(Label label) {
    return new EdgeTest(new Pred.Is(Handles.open(label)));
  }

  /** Returns the test for the symbol with this name. */
  public static EdgeTest symbol(String name) {
    return label(Label.symbol(name));
  }

  /**
   * Reads a label predicate, such as {@code $integer and >= 1900}.
   *
   * @throws GsqException if the text is not valid
   */
  public static EdgeTest parse(String predicate) {
    return new EdgeTest(PublicApi.guard(() -> Loader.pred(new Source("<predicate>", predicate))));
  }

  /** Returns the test that the edge's target satisfies the query. */
  public static EdgeTest to(Query target) {
    return new EdgeTest(new Pred.To(target.node()));
  }

  /** Returns the test that both hold. */
  public EdgeTest and(EdgeTest other) {
    return new EdgeTest(new Pred.And(List.of(Handles.open(this), Handles.open(other))));
  }

  /** Returns the test that either holds. */
  public EdgeTest or(EdgeTest other) {
    return new EdgeTest(new Pred.Or(List.of(Handles.open(this), Handles.open(other))));
  }

  /** Returns the opposite test. */
  public EdgeTest not() {
    return new EdgeTest(new Pred.Not(Handles.open(this)));
  }

  /** Returns the test in GSQ syntax. */
  @Override
  public String toString() {
    return DeepStack.call(() -> Printer.text(Handles.open(this)));
  }
}
