package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatchCommandTest {
  private static final String DATA = "{\"a\": \"=SUM(A1), \\\"x\\\"\\n\", \"b\": -1}";

  @TempDir Path folder;

  private static Run match(String... args) {
    return Run.with(
        DATA,
        false,
        Stream.concat(Stream.of("match", "match root - ?k -> v", "-"), Arrays.stream(args))
            .toArray(String[]::new));
  }

  @Test
  void textStaysTextInCsv() {
    assertEquals(
        new Run(
            0, "file,?k,?k path,v,v path\n'-,a,,\"'=SUM(A1), \"\"x\"\"\n\",/a\n'-,b,,-1,/b\n", ""),
        match("--to", "csv"));
  }

  @Test
  void aLimitSaysThatItStoppedEarly() {
    Run run = match("--limit", "1", "--format", "json");
    assertEquals(
        List.of(0, 1L, "stopped early, at the limit of 1 row\n"),
        List.of(run.status(), run.out().lines().count(), run.err()));
    assertEquals("", match("--limit", "2").err());
    assertEquals(match(), match("--cache", "match x - _ -> y"));
    assertEquals(
        3, Run.of("transform", "$db", "examples/data/notes.json", "--limit", "2").status());
    assertEquals(1, Run.of("match", "match x - absent -> y", "examples/data").status());
  }

  @Test
  void updatableHasAStatusForEachVerdict() {
    Function<String, Integer> status =
        view -> Run.with(view, false, "updatable", "{x: $db, y: $db}", "-").status();
    assertEquals(
        List.of(0, 1, 3),
        Stream.of("{\"x\":1,\"y\":1}", "{\"x\":1}", "{\"x\":1,\"y\":2}").map(status).toList());
    String range = folder.resolve("range.gsq").toString();
    assertEquals(0, Run.of("range", "rec(\\($l, $g). {$l: {$l}})($db)", "-o", range).status());
    assertEquals(0, Run.with("{\"a\":{\"a\":{}}}", false, "validate", range, "-").status());
  }
}
