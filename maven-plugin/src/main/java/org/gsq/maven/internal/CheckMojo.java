package org.gsq.maven.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Checks the assertions in GSQ files. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends CommandMojo {
  /** The files and folders. */
  @Parameter(required = true)
  private List<String> files = List.of();

  @Override
  Stream<String> command() {
    return Stream.concat(Stream.of("check"), files.stream().map(this::operand));
  }
}
