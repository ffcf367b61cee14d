package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What code scanning, test servers, Graphviz and shells ask of the command. */
class ConsumersTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  /** Checks what each result needs, and returns the file of the first. */
  private static String placeInSarif(String input, String... args) throws IOException {
    String[] words =
        Stream.concat(Stream.of(args), Stream.of("--format", "sarif")).toArray(String[]::new);
    JsonNode log = new ObjectMapper().readTree(Run.with(input, false, words).out());
    assertTrue(log.get("$schema").asText().endsWith("sarif-schema-2.1.0.json"));
    JsonNode rules = log.at("/runs/0/tool/driver/rules");
    for (JsonNode rule : rules) {
      Stream.of("/shortDescription/text", "/fullDescription/text", "/help/text")
          .forEach(text -> assertFalse(rule.at(text).asText().isBlank(), text));
    }
    for (JsonNode result : log.at("/runs/0/results")) {
      assertTrue(rules.findValuesAsText("id").contains(result.get("ruleId").asText()));
      assertTrue(result.at("/locations/0/physicalLocation/region/startLine").asInt() > 0);
    }
    return log.at("/runs/0/results/0/locations/0/physicalLocation/artifactLocation/uri").asText();
  }

  @Test
  void eachSarifResultHasAPlaceAndADescribedRule() throws IOException {
    assertEquals("command-line", placeInSarif("", "analyze", "false", "true"));
    assertEquals("standard-input", placeInSarif("assert satisfiable(false)", "check", "-"));
    assertEquals("missing.gsq", placeInSarif("", "check", "missing.gsq"));
    assertEquals(
        "examples/papers.gsq",
        placeInSarif("", "analyze", "some(titel)", "--schema", "examples/papers.gsq#Paper"));
  }

  @Test
  void noJunitSuiteIsWithoutTests() throws IOException {
    String warned = file("warned.gsq", "query Dead = false");
    for (Run run :
        List.of(
            Run.of("check", warned, "--format", "junit"),
            Run.of(
                "check", warned, file("b.gsq", "assert satisfiable(true)"), "--format", "junit"))) {
      assertEquals(0, run.status());
      assertFalse(run.out().contains("tests=\"0\""), run.out());
      assertTrue(
          run.out().contains("name=\"only warnings\"") && run.out().contains("<system-err>"));
    }
  }

  private String dotWithLongLabels() throws IOException {
    String text = "W&😀".repeat(7_000);
    String data = file("a.json", "{\"a\": \"%s\", \"%s\": \"b%s\"}".formatted(text, text, text));
    return Run.of("export", data, "--to", "dot").out();
  }

  @Test
  void longLabelsInDotAreCutIntoShortStringsAndLoseNothing() throws IOException {
    String dot = dotWithLongLabels();
    for (String part : dot.split("\"", -1)) {
      assertTrue(part.getBytes(StandardCharsets.UTF_8).length < 16_000);
    }
    assertTrue(dot.replace("\" + \"", "").replace("\\n", "").contains("W&amp;😀".repeat(7_000)));
  }

  @Test
  void graphvizLaysOutLongLabels() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/dot")));
    String svg = folder.resolve("a.svg").toString();
    assertEquals(
        new Run(0, "", ""),
        run(
            new ProcessBuilder(
                "/usr/bin/dot", "-Tsvg", "-o", svg, file("a.dot", dotWithLongLabels())),
            ""));
  }

  private Run launch(String options, String input, String... args) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of("sh", "src/dist/bin/gsq"), Stream.of(args)).toList());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "GSQ_CLASSPATH",
                System.getProperty("java.class.path"),
                "GSQ_CACHE",
                "",
                "GSQ_JAVA_OPTS",
                options));
    return run(builder, input);
  }

  private Run run(ProcessBuilder builder, String input) throws Exception {
    File errors = folder.resolve("errors").toFile();
    Process process =
        builder.redirectInput(new File(file("input", input))).redirectError(errors).start();
    try {
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Run(process.waitFor(), out, Files.readString(errors.toPath()));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aJavaThatCannotStartGivesStatusTwo() throws Exception {
    assumeTrue(File.separatorChar == '/');
    for (String options : List.of("-Xmx1x", "-Xmx1k", "-XX:+NoSuchOption", "-javaagent:none.jar")) {
      Run run = launch(options, "", "sat", "true");
      assertEquals(List.of(2, ""), List.of(run.status(), run.out()), options);
      assertTrue(run.err().contains("cannot start GSQ"), run.err());
    }
    assertEquals(new Run(0, "-\n", ""), launch("-Xmx64m", "{\"a\": 1}", "select", "some(a)", "-"));
    assertEquals(new Run(1, "", ""), launch("-Xmx64m", "{}", "select", "some(a)", "-"));
  }
}
