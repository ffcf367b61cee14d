package org.gsq.transform;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gsq.Definitions;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Label;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Warning;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Guard;
import org.gsq.internal.base.Handles;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.label.Constant;
import org.gsq.internal.language.syntax.Grammar;
import org.gsq.internal.language.syntax.Importer;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Remark;
import org.gsq.internal.language.tree.Scope;

/**
 * Makes the public objects of the reasoner module, and runs internal code for the public classes
 * here.
 */
final class Bridge {
  static final Function<DataGraph, Graph> GRAPH = Handles.maker(Graph.class, DataGraph.class);
  static final Function<Constant, Label> LABEL = Handles.maker(Label.class, Constant.class);
  static final Function<Node, Schema> SCHEMA = Handles.maker(Schema.class, Node.class);
  static final Function<Remark, Warning> WARNING = Handles.maker(Warning.class, Remark.class);
  private static final Guard GUARD =
      new Guard(
          Handles.maker(GsqException.class, InputError.class),
          Handles.maker(GsqException.class, Undecided.class));

  private Bridge() {}

  static <T> T guard(Supplier<T> task) {
    return GUARD.run(task);
  }

  /** Runs a task within the reasoner's timeout. */
  static <T> T within(Reasoner reasoner, Function<Budget, T> task) {
    Budget budget = Handles.open(reasoner).newBudget();
    return guard(() -> budget.during(() -> task.apply(budget)));
  }

  static <T> T parse(String name, String text, Definitions visible, Function<Grammar, T> body) {
    return guard(
        () ->
            new Loader(Importer.Options.DEFAULT)
                .program(new Source(name, text), Path.of("text"), Handles.open(visible), body));
  }

  static <T> T load(Path file, GsqLoader loader, Function<Grammar, T> body) {
    Handles.open(loader).listener().accept(file);
    return guard(
        () -> new Loader(Handles.open(loader)).program(Source.read(file), file, new Scope(), body));
  }
}
