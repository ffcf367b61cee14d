package org.gsq.cli.internal;

import java.util.List;
import java.util.Optional;
import org.gsq.Algebra;
import org.gsq.Graph;
import org.gsq.Query;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that compare two graphs. A "no" comes with a query that tells them apart. */
abstract class SimilarityCommand extends BaseCommand {
  @Parameters(arity = "2", paramLabel = "DATA", description = DataOptions.GRAPH)
  private List<String> operands = List.of();

  @Mixin private DataOptions options = new DataOptions();

  abstract Optional<Query> gap(Algebra algebra, Graph first, Graph second);

  @Override
  final Subject subject() {
    return new Subject(
        "",
        0,
        getClass().getAnnotation(Command.class).name() + "(" + String.join(", ", operands) + ")");
  }

  @Override
  final Status run(Context context) {
    Optional<Query> gap =
        gap(
            Algebra.of(context.reasoner()),
            options.graph(operands.get(0), context),
            options.graph(operands.get(1), context));
    Status status = gap.isEmpty() ? Status.HOLDS : Status.FAILS;
    if (context.report().isJson()) {
      JsonObject json =
          new JsonObject().text("name", subject().name()).text("verdict", status.word());
      gap.ifPresent(query -> json.text("query", query.toString()));
      context.report().print(json.toString());
    } else {
      context
          .report()
          .verdict(
              status,
              Descriptions.printable(subject().name()),
              gap.map(query -> "only the first satisfies: " + query).orElse(""));
    }
    return status;
  }

  @Command(
      name = "simulated",
      description = "Tell whether the first graph is simulated by the second.",
      footer = "  gsq simulated examples/data/notes.json examples/papers.gsq#Notes")
  static final class Simulated extends SimilarityCommand {
    @Override
    Optional<Query> gap(Algebra algebra, Graph first, Graph second) {
      return algebra.simulationGap(first, second);
    }
  }

  @Command(
      name = "bisimilar",
      description = "Tell whether two graphs are bisimilar.",
      footer = "  gsq bisimilar examples/data/notes.json examples/papers.gsq#Notes")
  static final class Bisimilar extends SimilarityCommand {
    @Override
    Optional<Query> gap(Algebra algebra, Graph first, Graph second) {
      return algebra.bisimulationGap(first, second);
    }
  }
}
