package org.gsq;

import java.util.List;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Limits;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Route;

/** A regular expression over edges. */
public final class PathPattern extends Handle<Route> {
  private PathPattern(Route route) {
    super(route);
  }

  /** Returns the paths of one edge that passes the test. */
  public static PathPattern of(EdgeTest edge) {
    return new PathPattern(new Route.Step(Handles.open(edge)));
  }

  /** Returns the paths of one edge that carries the symbol with this name. */
  public static PathPattern of(String symbol) {
    return of(EdgeTest.symbol(symbol));
  }

  /** Returns {@code this / next}. */
  public PathPattern then(PathPattern next) {
    return checked(new Route.Sequence(List.of(Handles.open(this), Handles.open(next))));
  }

  /** Returns {@code this | other}. */
  public PathPattern or(PathPattern other) {
    return checked(new Route.Choice(List.of(Handles.open(this), Handles.open(other))));
  }

  /** Returns {@code this{min,}}; 0 gives {@code this*}, and 1 gives {@code this+}. */
  public PathPattern atLeast(int min) {
    return checked(new Route.Repeat(Handles.open(this), (int) Limits.count(min), Route.UNBOUNDED));
  }

  /** Returns {@code this{min,max}}. */
  public PathPattern between(int min, int max) {
    if (min < 0 || max < min) {
      throw new IllegalArgumentException("the bounds " + min + " and " + max + " are out of order");
    }
    return checked(new Route.Repeat(Handles.open(this), min, max));
  }

  private static PathPattern checked(Route route) {
    if (DeepStack.call(route::steps) > Limits.PATH_STEPS) {
      throw new IllegalArgumentException(
          "with its repetitions written out, the path has more than "
              + Limits.PATH_STEPS
              + " steps");
    }
    return new PathPattern(route);
  }

  /** Returns the pattern in GSQ syntax. */
  @Override
  public String toString() {
    return DeepStack.call(() -> Printer.text(Handles.open(this)));
  }
}
