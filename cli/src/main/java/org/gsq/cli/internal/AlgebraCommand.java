package org.gsq.cli.internal;

import java.util.List;
import java.util.Optional;
import org.gsq.Algebra;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.translator.Export;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that make a schema or a graph from others. */
abstract class AlgebraCommand extends BaseCommand {
  static final String SCHEMA = "A GSQ schema: FILE#Name, or a file with one.";

  @Mixin Output output = new Output();

  abstract Status apply(Algebra algebra, Context context);

  @Override
  final Status run(Context context) {
    return apply(Algebra.of(context.reasoner()), context);
  }

  /** Writes a schema. If it admits more than {@code source}, says so, with an example. */
  final Status put(Context context, Schema result, @Nullable Query source, String sourceName) {
    output.put(context, Export.of(result, "Result"));
    Answer exact = source == null ? null : context.reasoner().contained(result, source);
    if (exact != null && exact.verdict() != Verdict.HOLDS) {
      context
          .report()
          .warn(
              "note: the result "
                  + (exact.verdict() == Verdict.FAILS ? "admits" : "may admit")
                  + " more than "
                  + sourceName
                  + "\n"
                  + Descriptions.of(Subject.ofFile(""), exact, "for example")
                      .indent(2)
                      .stripTrailing());
    }
    return Status.HOLDS;
  }

  @Command(
      name = "intersect",
      description = "Write the schema for what conforms to both of two.",
      footer = "  gsq intersect examples/orders.gsq#OrderV1 examples/orders.gsq#OrderV2")
  static final class Intersect extends AlgebraCommand {
    @Parameters(arity = "2", paramLabel = "SCHEMA", description = SCHEMA)
    private List<String> operands = List.of();

    @Override
    Status apply(Algebra algebra, Context context) {
      return put(
          context,
          algebra.intersect(
              context.operands().schema(operands.get(0)),
              context.operands().schema(operands.get(1))),
          null,
          "");
    }
  }

  @Command(
      name = "union",
      description =
          "Write the least upper bound of two schemas, and say if it admits more than they did.",
      footer = "  gsq union examples/orders.gsq#OrderV1 examples/orders.gsq#OrderV2")
  static final class Union extends AlgebraCommand {
    @Parameters(arity = "2", paramLabel = "SCHEMA", description = SCHEMA)
    private List<String> operands = List.of();

    @Override
    Status apply(Algebra algebra, Context context) {
      Schema left = context.operands().schema(operands.get(0));
      Schema right = context.operands().schema(operands.get(1));
      return put(context, algebra.union(left, right), left.or(right), "the two did");
    }
  }

  @Command(
      name = "determinize",
      description = "Write the least schema above one in which no label has two entries.",
      footer = "  gsq determinize examples/papers.gsq#Paper")
  static final class Determinize extends AlgebraCommand {
    @Parameters(paramLabel = "SCHEMA", description = SCHEMA)
    private String operand = "";

    @Option(
        names = "--check",
        description = "Only tell whether the schema is equivalent to its deterministic form.")
    private boolean check;

    @Override
    Status apply(Algebra algebra, Context context) {
      Schema schema = context.operands().schema(operand);
      if (!check) {
        return put(context, algebra.determinize(schema), schema, "the schema did");
      }
      context
          .report()
          .answer(
              new Subject("", 0, "deterministic(" + operand + ")"),
              algebra.isDeterministic(schema),
              "only its deterministic form accepts");
      return context.report().worst();
    }
  }

  @Command(
      name = "minimize",
      description =
          "Write an equivalent schema without idle parts, or the smallest bisimilar graph.",
      footer = "  gsq minimize examples/papers.gsq#DatedPaper")
  static final class Minimize extends AlgebraCommand {
    @Parameters(paramLabel = "A", description = SCHEMA + " With --graph, data.")
    private String operand = "";

    @Option(names = "--graph", description = "A is a graph: merge its bisimilar nodes.")
    private boolean graph;

    @Mixin private DataOptions options = new DataOptions();

    @Override
    Status apply(Algebra algebra, Context context) {
      output.put(
          context,
          graph
              ? Export.of(algebra.minimize(options.graph(operand, context)), "Minimal")
              : Export.of(algebra.minimize(context.operands().schema(operand)), "Minimal"));
      return Status.HOLDS;
    }
  }

  @Command(
      name = "fragment",
      description = "Write the part of a graph that conforms to a schema. Exits 1 if no part does.",
      footer = "  gsq fragment examples/papers.gsq#Paper examples/data/notes.json")
  static final class Fragment extends AlgebraCommand {
    @Parameters(index = "0", paramLabel = "SCHEMA", description = SCHEMA)
    private String schema = "";

    @Parameters(index = "1", paramLabel = "DATA", description = DataOptions.GRAPH)
    private String data = "";

    @Mixin private DataOptions options = new DataOptions();

    @Override
    Status apply(Algebra algebra, Context context) {
      Optional<Graph> part =
          algebra.fragment(options.graph(data, context), context.operands().schema(schema));
      part.ifPresentOrElse(
          graph -> output.put(context, Export.of(graph, "Fragment")),
          () ->
              context
                  .report()
                  .warn(
                      data
                          + ": there is no fragment, since what is left of the root breaks a constraint"));
      return part.isPresent() ? Status.HOLDS : Status.FAILS;
    }
  }
}
