package org.gsq.maven.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Looks for the dead and idle parts of queries. */
@Mojo(name = "analyze", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class AnalyzeMojo extends CommandMojo {
  /** The files, folders, formulas and JSONPaths. */
  @Parameter(required = true)
  private List<String> queries = List.of();

  /** The schema that the data conforms to, if any. */
  @Parameter private String schema = "";

  @Override
  Stream<String> command() {
    Stream<String> start =
        schema.isEmpty() ? Stream.of("analyze") : Stream.of("analyze", "--schema", operand(schema));
    return Stream.concat(start, queries.stream().map(this::operand));
  }
}
