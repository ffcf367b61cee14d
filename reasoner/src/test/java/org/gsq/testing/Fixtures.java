package org.gsq.testing;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.gsq.Graph;
import org.gsq.Gsq;

/** Shorthands that many tests use. */
public final class Fixtures {
  /**
   * Multiplies the number of cases in property tests, for a longer run: {@code -Dgsq.effort=20}.
   */
  private static final int EFFORT = Integer.getInteger("gsq.effort", 1);

  private Fixtures() {}

  public static Graph graph(String body) {
    return Gsq.parse("graph G " + body).graph("G");
  }

  /** Runs the property once for each seed, and names the seed if it fails. */
  public static void forSeeds(int count, Consumer<Generator> property) {
    for (int seed = 0; seed < count * EFFORT; seed++) {
      try {
        property.accept(new Generator(seed));
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + e, e);
      }
    }
  }

  /** Returns the root of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("gsq.root", ".."));
  }
}
