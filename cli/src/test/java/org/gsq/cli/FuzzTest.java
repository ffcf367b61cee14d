package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the fuzzer's targets on their seeds, and on cuts of those. */
class FuzzTest {
  @ParameterizedTest
  @EnumSource(FuzzTarget.class)
  void seedsAndTheirBeginningsAreReadOrRefused(FuzzTarget target) throws IOException {
    List<byte[]> seeds = target.seeds(Path.of("examples"));
    assertFalse(seeds.isEmpty());
    for (byte[] seed : seeds) {
      for (int length = seed.length; length >= 0; length -= 1 + seed.length / 40) {
        byte[] input = Arrays.copyOf(seed, length);
        assertDoesNotThrow(
            () -> target.run(input), () -> new String(input, StandardCharsets.UTF_8));
      }
    }
  }
}
