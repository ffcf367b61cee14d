package org.gsq.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The command in a process of its own, for what only a whole process shows. */
final class Child {
  private Child() {}

  static ProcessBuilder of(String javaOption, String... args) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
        Stream.concat(
                Stream.of(
                    java,
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    javaOption,
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName()),
                Stream.of(args))
            .toList());
  }

  /** Runs the command in a folder. Standard error is part of the output. */
  static Run run(Path folder, String javaOption, String... args)
      throws IOException, InterruptedException {
    Process process =
        of(javaOption, args).directory(folder.toFile()).redirectErrorStream(true).start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Run(process.waitFor(), Run.withoutTimes(output), "");
    } finally {
      process.destroyForcibly();
    }
  }
}
