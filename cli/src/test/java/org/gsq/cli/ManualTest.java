package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the examples in the README and the manual. A {@code console} block gives commands with their
 * standard output; the assertions of a {@code gsq} block must hold; a {@code java} block is a
 * method body, with imports, that must print what its {@code // prints} comments say.
 */
class ManualTest {
  private static final Pattern BLOCK =
      Pattern.compile("^```(console|gsq|java)\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);

  @TempDir static Path scratch;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> pages = Files.walk(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md")),
              pages.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @TestFactory
  List<DynamicTest> theExamplesRun() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      BLOCK
          .matcher(Files.readString(page))
          .results()
          .forEach(
              block ->
                  tests.add(
                      DynamicTest.dynamicTest(
                          page + ": " + block.group(2).lines().findFirst().orElse(""),
                          () -> {
                            switch (block.group(1)) {
                              case "console" -> console(block.group(2));
                              case "gsq" -> {
                                Run run = Run.with(block.group(2), false, "check", "-");
                                assertEquals(new Run(0, run.out(), ""), run, page.toString());
                              }
                              default -> java(block.group(2));
                            }
                          })));
    }
    return tests;
  }

  @Test
  void theLinksLeadSomewhere() throws IOException {
    for (Path page : pages()) {
      Pattern.compile("]\\(([\\w./-]+)(#[\\w-]*)?\\)")
          .matcher(Files.readString(page))
          .results()
          .forEach(
              link ->
                  assertTrue(
                      Files.exists(page.resolveSibling(link.group(1))),
                      page + ": " + link.group()));
    }
  }

  private static void console(String block) {
    for (String session :
        ("\n" + block).substring("\n$ ./gsq ".length()).split("(?m)^\\$ \\./gsq ", -1)) {
      String command = session.substring(0, session.indexOf('\n'));
      Run run =
          Run.of(
              Run.words(
                  command.replaceAll(
                      "(-o|--witness|--report) (\\S+)",
                      "$1 '" + Matcher.quoteReplacement(scratch.toString()) + "/$2'")));
      assertEquals(
          Run.withoutTimes(session.substring(command.length() + 1)),
          run.out() + (run.status() == 2 ? run.err() : ""),
          command);
    }
  }

  private static void java(String block) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "java");
    Map<Boolean, String> parts =
        block
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    String source =
        "import java.nio.file.*; import java.time.*; import java.util.*;\n"
            + parts.get(true)
            + "\npublic class Example { public static void run() throws Exception {\n"
            + parts.get(false)
            + "\n}}";
    String file = Files.writeString(folder.resolve("Example.java"), source).toString();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                file),
        source);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream original = System.out;
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, ManualTest.class.getClassLoader())) {
      loader.loadClass("Example").getMethod("run").invoke(null);
    } finally {
      System.setOut(original);
    }
    assertEquals(
        Pattern.compile("// prints (.*)")
            .matcher(block)
            .results()
            .map(line -> line.group(1))
            .toList(),
        printed.toString(StandardCharsets.UTF_8).lines().toList());
  }
}
