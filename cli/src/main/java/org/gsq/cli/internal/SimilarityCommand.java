package org.gsq.cli.internal;

import java.util.List;
import java.util.Optional;
import org.gsq.Algebra;
import org.gsq.Graph;
import org.gsq.Query;

/** The commands that compare two graphs. A "no" comes with a query that tells them apart. */
abstract class SimilarityCommand extends BaseCommand {
  private List<String> operands = List.of();
  private final DataOptions options = new DataOptions();

  @Override
  void declare(Usage usage) {
    usage.operands("DATA", 2, 2, DataOptions.GRAPH, typed -> operands = typed);
    options.declare(usage);
    super.declare(usage);
  }

  abstract Optional<Query> gap(Algebra algebra, Graph first, Graph second);

  @Override
  final Subject subject() {
    return new Subject("", 0, name() + "(" + String.join(", ", operands) + ")");
  }

  @Override
  final Status run(Context context) {
    Optional<Query> gap =
        gap(
            Algebra.of(context.reasoner),
            options.graph(operands.get(0), context),
            options.graph(operands.get(1), context));
    Status status = gap.isEmpty() ? Status.HOLDS : Status.FAILS;
    if (context.report.isJson()) {
      JsonObject json =
          new JsonObject().put("name", subject().name()).put("verdict", status.word());
      gap.ifPresent(query -> json.put("query", query.toString()));
      context.report.print(json.toString());
    } else {
      context.report.verdict(
          status,
          Descriptions.printable(subject().name()),
          gap.map(query -> "only the first satisfies: " + query).orElse(""));
    }
    return status;
  }

  static final class Simulated extends SimilarityCommand {
    @Override
    void declare(Usage usage) {
      usage.describe(
          "Tell whether the first graph is simulated by the second.",
          "gsq simulated examples/data/notes.json examples/papers.gsq#Notes");
      super.declare(usage);
    }

    @Override
    Optional<Query> gap(Algebra algebra, Graph first, Graph second) {
      return algebra.simulationGap(first, second);
    }
  }

  static final class Bisimilar extends SimilarityCommand {
    @Override
    void declare(Usage usage) {
      usage.describe(
          "Tell whether two graphs are bisimilar.",
          "gsq bisimilar examples/data/notes.json examples/papers.gsq#Notes");
      super.declare(usage);
    }

    @Override
    Optional<Query> gap(Algebra algebra, Graph first, Graph second) {
      return algebra.bisimulationGap(first, second);
    }
  }
}
