package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the command behaves as a process among others. */
class ProcessTest {
  @TempDir Path folder;

  /** Starts validating standard input, and waits for the first verdict. */
  private static Process validating() throws IOException {
    Process process = Child.of("-Xmx64m", "validate", "some(a)", "--from", "jsonl", "-").start();
    process.getOutputStream().write("{\"a\": 1}\n".getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    assertEquals("holds   -:1", process.inputReader(StandardCharsets.UTF_8).readLine());
    return process;
  }

  @Test
  void anInterruptEndsItQuietly() throws Exception {
    assumeTrue(File.separatorChar == '/');
    Process process = validating();
    try {
      // A job that a shell runs in the background ignores SIGINT. Java treats SIGTERM alike.
      assertEquals(
          0, new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor());
      if (!process.waitFor(2, TimeUnit.SECONDS)) {
        assertTrue(process.toHandle().destroy());
      }
      assertEquals(0, process.getErrorStream().readAllBytes().length);
      assertTrue(Set.of(130, 143).contains(process.waitFor()));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aClosedPipeEndsItQuietly() throws Exception {
    Process process = validating();
    try {
      process.getInputStream().close();
      process.getOutputStream().write("{}\n".getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
      assertEquals(0, process.getErrorStream().readAllBytes().length);
      assertEquals(141, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aFullDiskIsAnError() throws Exception {
    File full = new File("/dev/full");
    assumeTrue(full.exists());
    Process process = Child.of("-Xmx64m", "sat", "true").redirectOutput(full).start();
    String said = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertTrue(said.startsWith("error: the output could not be written"), said);
    assertEquals(2, process.waitFor());
  }

  @Test
  void argumentsThatTheLocaleHasMangledAreRefused() throws Exception {
    assumeTrue(System.getProperty("os.name").equals("Linux"));
    // The shell supplies the bytes, whatever the locale of this process.
    List<String> command =
        new ArrayList<>(
            List.of("sh", "-c", "LC_ALL=C exec \"$@\" \"$(printf 'some(\"\\303\\244\")')\"", "sh"));
    command.addAll(Child.of("-Xmx64m", "sat").command());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertTrue(
        said.contains("set LC_ALL to a UTF-8 locale") || said.contains("example: { \"ä\" }"), said);
  }

  @Test
  void manyDocumentsComeOutInOrderFromASmallHeap() throws Exception {
    int count = 400_000;
    String filler = "x".repeat(100);
    Files.write(
        folder.resolve("a.jsonl"),
        IntStream.rangeClosed(1, count)
            .mapToObj(line -> "{\"a\": " + line + ", \"b\": \"" + filler + "\"}")
            .toList());
    assertEquals(
        IntStream.rangeClosed(1, count / 7).mapToObj(i -> "a.jsonl:" + 7 * i).toList(),
        Child.run(folder, "-Xmx24m", "select", "some(a / multipleOf(7))", "a.jsonl")
            .out()
            .lines()
            .toList());
  }

  @Test
  void manyFilesFitIntoAHeapThatHoldsAFew() throws Exception {
    Files.createDirectory(folder.resolve("many"));
    String text =
        IntStream.range(0, 20_000)
            .mapToObj(key -> "\"k" + key + "\": \"v" + key + "\"")
            .collect(Collectors.joining(",", "{", "}"));
    List<String> names =
        IntStream.range(100, 160)
            .mapToObj(number -> Path.of("many", number + ".json").toString())
            .toList();
    for (String name : names) {
      Files.writeString(folder.resolve(name), text);
    }
    assertEquals(
        names, Child.run(folder, "-Xmx48m", "select", "some(k1)", "many").out().lines().toList());
  }

  /** Each process orders some of the JDK's sets in its own way. */
  @Test
  void answersAreTheSameFromRunToRun() throws Exception {
    Files.writeString(
        folder.resolve("random.gsq"),
        IntStream.range(0, 60)
            .mapToObj(
                seed -> {
                  Generator random = new Generator(seed).rich(seed % 2 == 0);
                  return random.schema("S" + seed, random.style())
                      + ("assert contained(S" + seed + ", S" + seed / 2 + ")\n")
                      + ("assert satisfiable(S" + seed + " and " + random.formula(4) + ")\n")
                      + ("assert satisfiable(" + random.alternating(3, 2) + ")\n");
                })
            .collect(Collectors.joining()));
    String examples = Path.of("examples").toAbsolutePath() + File.separator;
    for (String[] line :
        List.of(
            new String[] {"check", "random.gsq", "--format", "json", "--no-warnings"},
            new String[] {
              "compat",
              examples + "shop-v2.schema.json",
              examples + "shop-v1.schema.json",
              "--mode",
              "full"
            })) {
      Run first = Child.run(folder, "-Xmx256m", line);
      assertTrue(first.status() == 1 && !first.out().contains("unknown"), first.out());
      assertEquals(first, Child.run(folder, "-Xmx256m", line));
    }
  }

  @Test
  void heavyLibrariesLoadOnlyWhenNeeded() throws Exception {
    Run run = Child.run(Path.of("."), "-verbose:class", "check", "examples");
    assertEquals(0, run.status());
    assertTrue(run.out().contains("org.gsq.internal.engine.game.Solver"));
    assertEquals(
        List.of(),
        Stream.of("org.semanticweb", "org.eclipse.rdf4j", "org.snakeyaml", "org.tomlj")
            .filter(run.out()::contains)
            .toList());
  }
}
