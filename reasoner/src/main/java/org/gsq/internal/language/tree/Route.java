package org.gsq.internal.language.tree;

import java.util.List;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.Position;

/** A path expression. */
public sealed interface Route {
  int UNBOUNDED = -1;

  /** Returns the path to any depth, {@code _*}. */
  static Route anywhere() {
    return new Repeat(new Step(Pred.Builtin.ANY), 0, UNBOUNDED);
  }

  record Step(Pred edge, Position position) implements Route, Placed {
    public Step(Pred edge) {
      this(edge, Position.NOWHERE);
    }
  }

  record Sequence(List<Route> parts) implements Route {}

  record Choice(List<Route> parts) implements Route {}

  /** From {@code min} to {@code max} rounds, where {@code max} may be {@link #UNBOUNDED}. */
  record Repeat(Route body, int min, int max) implements Route {}

  /** Returns the number of steps with the repetitions written out, or any number past the limit. */
  default long steps() {
    long steps = 1;
    if (this instanceof Sequence sequence) {
      steps = sequence.parts().stream().mapToLong(Route::steps).sum();
    } else if (this instanceof Choice choice) {
      steps = choice.parts().stream().mapToLong(Route::steps).sum();
    } else if (this instanceof Repeat repeat) {
      steps = repeat.body().steps() * Math.max(1, Math.max(repeat.min(), repeat.max()));
    }
    return Math.min(steps, Limits.PATH_STEPS + 1);
  }
}
