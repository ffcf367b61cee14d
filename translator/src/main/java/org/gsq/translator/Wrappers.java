package org.gsq.translator;

import java.util.function.Function;
import java.util.function.Supplier;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.internal.base.Guard;
import org.gsq.internal.base.Handles;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.service.question.Result;

/** Makes the public objects of the reasoner module from internal ones. */
final class Wrappers {
  static final Function<DataGraph, Graph> GRAPH = Handles.maker(Graph.class, DataGraph.class);
  static final Function<InputError, GsqException> EXCEPTION =
      Handles.maker(GsqException.class, InputError.class);

  static final Function<Result, Answer> ANSWER = Handles.maker(Answer.class, Result.class);

  /** A file that cannot be made is an error, whatever the cause. */
  private static final Guard GUARD =
      new Guard(
          EXCEPTION,
          limit -> EXCEPTION.apply(new InputError("", "cannot export: " + limit.getMessage())));

  private Wrappers() {}

  /** Runs internal code with a deep stack, and reports its complaints as a public exception. */
  static <T> T guard(Supplier<T> task) {
    return GUARD.run(task);
  }
}
