package org.gsq.maven.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Checks that data conforms to a schema or a CRD, and lists every violation. */
@Mojo(name = "validate", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class ValidateMojo extends CommandMojo {
  @Parameter(required = true)
  private String schema = "";

  /** The files and folders of data. */
  @Parameter(required = true)
  private List<String> files = List.of();

  @Override
  Stream<String> command() {
    return Stream.concat(
        Stream.of("validate", "--all", "--quiet", operand(schema)),
        files.stream().map(this::operand));
  }
}
