package org.gsq.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The entry points for Jazzer, which {@code .ci/fuzz} runs. */
public final class Fuzzer {
  private static FuzzTarget target;

  private Fuzzer() {}

  /**
   * Takes the target's name, a folder for its corpus, and the folder of examples to seed that from.
   */
  public static void main(String[] args) throws IOException {
    List<byte[]> seeds = named(args[0]).seeds(Path.of(args[2]));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(args[1], "seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerInitialize(String[] args) {
    target = named(args[0]);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    target.run(input);
  }

  private static FuzzTarget named(String name) {
    return FuzzTarget.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
