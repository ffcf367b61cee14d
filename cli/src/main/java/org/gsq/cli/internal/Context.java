package org.gsq.cli.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.Label;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.jspecify.annotations.Nullable;

/** What a command works with. */
final class Context {
  final Console console;
  final Report report;
  final Operands operands;
  final boolean declaredOnly;

  /** The value of {@code --schema}, which the reasoner assumes. */
  final Optional<Query> schema;

  /** The files that it was read from. */
  final List<Path> schemaFiles;

  final Reasoner reasoner;

  Context(
      Console console,
      Report report,
      Operands operands,
      Reasoner plain,
      @Nullable String schema,
      boolean declaredOnly) {
    this.console = console;
    this.report = report;
    this.operands = operands;
    this.declaredOnly = declaredOnly;
    this.schema = Optional.ofNullable(schema).map(operands::query).map(this::narrowed);
    this.schemaFiles = List.copyOf(operands.inputs());
    this.reasoner = this.schema.map(plain::withAssumption).orElse(plain);
  }

  /** Returns an operand that says what data there is, narrowed as {@code --declared-only} asks. */
  Query narrowed(Query query) {
    return declaredOnly && query instanceof Schema own ? own.declaredOnly() : query;
  }

  /** Any JSON object is a JSON Schema, so a wrong file or fragment would pass every check. */
  void warnIfAcceptsAll(String operand, Query schema) {
    if (!(schema instanceof Schema imported) || imported.language().equals("GSQ")) {
      return;
    }
    Reasoner brief = Reasoner.create().withTimeout(Duration.ofSeconds(1));
    // Most schemas reject one of these two, which spares the solver.
    Graph.Builder scalar = Graph.builder();
    scalar.edge(scalar.root(), Label.NULL, scalar.node());
    if (Stream.of(Graph.builder().build(), scalar.build())
            .noneMatch(sample -> rejects(brief, schema, sample))
        && brief.contained(Query.TRUE, schema).verdict() == Verdict.HOLDS) {
      report.warn(
          operand + ": warning: as a " + imported.language() + " this accepts every document");
    }
  }

  private static boolean rejects(Reasoner reasoner, Query schema, Graph sample) {
    try {
      return reasoner.satisfies(sample, schema).verdict() != Verdict.HOLDS;
    } catch (GsqException e) {
      // The sample is no model in the schema's domain.
      return false;
    }
  }
}
