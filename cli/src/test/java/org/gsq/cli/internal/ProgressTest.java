package org.gsq.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static final String ERASE = "\r\033[K";

  private final StringWriter screen = new StringWriter();
  private final Progress progress =
      new Progress(
          new Console(
              InputStream.nullInputStream(),
              new PrintWriter(screen),
              new PrintWriter(screen),
              true,
              true));

  @Test
  void showsTheShareThatIsDoneAndMakesWayForOutput() {
    progress.expect(() -> 200);
    progress.reach(50);
    progress.describe("a\033\n.json");
    progress.draw(3_400);
    progress.aside(() -> screen.append("result\n"));
    progress.stop();
    progress.draw(4_000);
    assertEquals(
        ERASE + "[=====               ] 25% 3 s  a??.json" + ERASE + "result\n", screen.toString());
  }

  @Test
  void sweepsWithinOneLineWhereTheAmountIsNotKnown() {
    progress.describe("x".repeat(200));
    for (int millis = 0; millis < 20_000; millis += 200) {
      progress.draw(millis);
    }
    List<String> frames =
        List.of(screen.toString().substring(ERASE.length()).split(Pattern.quote(ERASE), -1));
    assertTrue(
        frames.stream()
            .allMatch(
                frame ->
                    frame.matches("\\[(?=.{20}\\]) *=== *\\] \\d+ s  x+") && frame.length() < 80));
    assertEquals(18, frames.stream().map(frame -> frame.substring(0, 22)).distinct().count());
  }
}
