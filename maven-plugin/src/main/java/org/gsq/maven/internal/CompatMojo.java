package org.gsq.maven.internal;

import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Checks that a new schema is compatible with an old one. */
@Mojo(name = "compat", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CompatMojo extends CommandMojo {
  @Parameter(required = true)
  private String oldSchema = "";

  @Parameter(required = true)
  private String newSchema = "";

  /** One of backward, forward and full. */
  @Parameter(defaultValue = "backward")
  private String mode = "backward";

  @Override
  Stream<String> command() {
    return Stream.of("compat", operand(oldSchema), operand(newSchema), "--mode", mode);
  }
}
