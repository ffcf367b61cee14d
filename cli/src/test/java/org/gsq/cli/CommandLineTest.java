package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.cli.internal.ClassArchiveTrainer;
import org.gsq.cli.internal.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void manyDocumentsAreReportedInTheOrderOfTheInput() throws IOException {
    String lines =
        IntStream.range(0, 5_000)
            .mapToObj(i -> i % 97 == 96 ? "{\n" : "{\"orders\":[{\"id\":" + i % 7 + "}]}\n")
            .collect(Collectors.joining());
    String data = file("many.jsonl", lines);
    Run parallel = Run.of("validate", "examples/shop-v1.schema.json", data, "--format", "json");
    Run serial =
        Run.with(
            lines,
            false,
            "validate",
            "examples/shop-v1.schema.json",
            "-",
            "--from",
            "jsonl",
            "--format",
            "json");
    assertEquals(5_000, parallel.out().lines().count());
    assertEquals(
        serial,
        new Run(
            parallel.status(),
            parallel.out().replace(data, "-"),
            parallel.err().replace(data, "-")));
  }

  private static List<JsonNode> objects(Run run) throws IOException {
    List<JsonNode> objects = new ArrayList<>();
    for (String line : run.out().lines().toList()) {
      objects.add(new ObjectMapper().readTree(line));
    }
    return objects;
  }

  private static List<String> field(Run run, String name) throws IOException {
    return objects(run).stream().map(object -> object.path(name).asText()).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      textBlock =
          """
      0; sat true
      1; sat false
      1; sat --engine hermit 'mu X. some(a, X)'
      3; sat --engine hermit 'count(a) > 1000'
      1; sat --cross-check 'mu X. some(a, X)'
      0; contained 'some(a)' 'some(_)'
      0; equivalent --schema 'only(a)' 'some(a)' 'some(_)'
      1; disjoint true true
      0; select 'some(year)' examples/data
      1; select 'some(year)' --schema false examples/data
      2; select 'some(year)' examples/data absent.json
      1; validate --with examples/papers.gsq Paper examples/data/drafts.jsonl
      0; validate examples/papers.gsq#Paper.section --schema 'some(text)' examples/data
      2; sat
      2; sat 'some('
      2; sat examples/papers.gsq
      2; sat examples/papers.gsq#Nope
      2; sat absent.gsq#Q
      2; sat true --engine magic
      2; sat true --timeout -1
      2; sat true --witness out.txt
      2; chek examples
      2; export true
      2; export true -o absent/folder/out.owl
      2; check @examples
      2; validate true - --from jsonl
      1; compat examples/shop-v1.schema.json examples/shop-v2.schema.json
      0; compat examples/shop-v1.schema.json examples/shop-v1.schema.json --mode full
      2; compat examples/shop-v1.schema.json true
      0; sat $.orders[*].cuopon --schema examples/shop-v1.schema.json
      1; sat $.orders[*].cuopon --schema examples/shop-v1.schema.json --declared-only
      1; sat --json 'count(a) = 2'
      2; sat $[?@.a==@.b]
      2; validate examples/shop-v1.schema.json examples/data/shelf.oem
      0; contained examples/shop-v2.schema.json#/$defs/order $.id
      """)
  void exitsWithTheStatusThatFits(int status, String line) {
    Run run = Run.of(Run.words(line));
    assertEquals(status, run.status(), run.toString());
    assertEquals(status == 2, run.err().startsWith("error: "), run.err());
    assertFalse(run.err().contains("Exception"), run.err());
  }

  @Test
  void anErrorWinsOverAFailureAndThatOverAnUnknown() throws IOException {
    String unknown = file("unknown.gsq", "assert not satisfiable(mu X. some(a, X))");
    String fails = file("fails.gsq", "assert satisfiable(false)");
    String bad = file("bad.gsq", "assert");
    assertEquals(3, Run.of("check", "--engine", "simulation", unknown).status());
    assertEquals(1, Run.of("check", "--engine", "simulation", fails, unknown).status());
    Run all = Run.of("check", "--engine", "simulation", "--format", "json", bad, unknown, fails);
    assertEquals(2, all.status());
    assertEquals(List.of("error", "unknown", "fails"), field(all, "verdict"));
    assertEquals(
        List.of(false, false, true), field(all, "reason").stream().map(String::isEmpty).toList());
  }

  @Test
  void jsonGivesTheVerdictAsWrittenAndTheWitness() {
    Run run =
        Run.with(
            "assert \"a \\\"b\\\"\\n\": not disjoint(count(`x y`) = 2, true)",
            false,
            "check",
            "-",
            "--format",
            "json");
    assertEquals(
        "{\"file\":\"-\",\"line\":1,\"name\":\"a \\\"b\\\"\\n\",\"verdict\":\"holds\",\"engine\":\"native\",\"millis\":0,\"witness\":{\"root\":0,\"edges\":[{\"from\":0,\"label\":\"`x y`\",\"to\":1,\"times\":2}]}}\n",
        run.out());
  }

  @Test
  void selectReportsEveryGraphInJsonAndGoesOnAfterABadOne() throws IOException {
    Run run =
        Run.of(
            "select",
            "--format",
            "json",
            "some(a)",
            file("a.jsonl", "{\"a\":1}\n{\n{}\n"),
            file("b.json", "{\"a\":2}"));
    assertEquals(List.of("holds", "error", "fails", "holds"), field(run, "verdict"));
    assertEquals(List.of("1", "2", "3", ""), field(run, "line"));
  }

  @Test
  void readsStandardInputAndRootsRdf() {
    assertEquals("-\n", Run.with("a: 1", false, "select", "some(a / 1)", "-").out());
    assertEquals(
        "-\n", Run.with("{a: 1}", false, "select", "some(a / 1)", "--from", "yaml", "-").out());
    assertEquals(
        0,
        Run.of(
                "select",
                "some(`http://purl.org/dc/terms/date` / 1999)",
                "--root",
                "http://example.org/survey",
                "examples/data/citations.ttl")
            .status());
  }

  @Test
  void aFileWithOneDefinitionIsAnOperandAndAHashInAFormulaIsNot() throws IOException {
    assertEquals(
        0,
        Run.of(
                "contained",
                file("one#.gsq", "schema S { r { one a } }"),
                "some(a) and no(\"a.gsq#b\")")
            .status());
  }

  @Test
  void warningsGoToStandardErrorAndDoNotFail() throws IOException {
    String file = file("w.gsq", "query Dead = mu X. some(a, X)\nassert satisfiable(true)");
    assertEquals(
        new Run(0, "", file + ":1:7: warning: dead query: no graph satisfies Dead\n"),
        Run.of("check", "-q", file));
  }

  @Test
  void aLargeWitnessIsSummarisedAndWrittenWhole() throws IOException {
    Path out = folder.resolve("w.gsq");
    Run run = Run.of("sat", "some(a{3000})", "--witness", out.toString());
    assertTrue(
        run.out().contains("3001 nodes and 3000 edges") && run.out().length() < 300, run.out());
    assertEquals(0, Run.of("validate", "some(a{3000})", out.toString()).status());
    Run.of("check", "examples/papers.gsq", "--witness", folder.resolve("w.dot").toString());
    assertTrue(Files.readString(folder.resolve("w.dot")).startsWith("digraph"));
  }

  @Test
  void neverOverwritesItsInput() throws IOException {
    String text = "# keep me\nassert satisfiable(true)";
    String file = file("in.gsq", text);
    assertEquals(2, Run.of("export", file, "-o", file).status());
    assertEquals(2, Run.of("check", file, "--witness", file).status());
    assertEquals(
        2,
        Run.of(
                "check",
                file("main.gsq", "import \"in.gsq\" assert satisfiable(true)"),
                "--witness",
                file)
            .status());
    assertEquals(text, Files.readString(Path.of(file)));
  }

  @Test
  void colourAndProgressAreForTerminalsOnly() {
    String hard =
        "count(r and to(some(p))) >= 30 and count(r and to(some(q))) >= 30 and count(r and to(some(p) and some(q))) <= 15 and count(r) <= 44";
    Run terminal = Run.with("", true, "sat", "--engine", "hermit", "--timeout", "2", hard);
    assertTrue(
        terminal.err().matches("(?s).*\\[[ =]{20}\\] \\d+ s  .*")
            && terminal.err().endsWith("\r\033[K"),
        terminal.err());
    assertEquals(
        Objects.toString(System.getenv("NO_COLOR"), "").isEmpty(),
        terminal.out().contains("\033["));
    Run piped = Run.of("sat", "--engine", "hermit", "--timeout", "1.5", hard);
    assertFalse((piped.out() + piped.err()).contains("\033"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "sat",
        "contained",
        "equivalent",
        "disjoint",
        "compat",
        "validate",
        "select",
        "analyze",
        "optimize",
        "classify",
        "intersect",
        "union",
        "determinize",
        "minimize",
        "fragment",
        "simulated",
        "bisimilar",
        "infer",
        "index",
        "match",
        "transform",
        "range",
        "updatable",
        "export",
        "draw"
      })
  void eachCommandHasHelpWithAnExampleThatRunsAndAPage(String command) {
    String help = Run.of(command, "--help").out();
    String example = help.substring(help.indexOf("Example:")).replaceFirst("Example:\\s*gsq ", "");
    assertTrue(
        Run.of(Run.words(example.replace("-o ", "-o " + folder + "/"))).status() <= 1, example);
    assertTrue(Files.exists(Path.of("docs/commands", command + ".md")));
    assertTrue(Run.of(command, "--version").out().startsWith("gsq "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      sat => the operand A is missing
      union a => a second SCHEMA is missing
      sat a b => 'b' is one operand too many
      sat -x true => unknown option '-x'
      sat true --time 5 => unknown option '--time'; did you mean --timeout?
      sat true --shcema S => did you mean --schema?
      sat true --timeout => --timeout needs a value, SECONDS
      sat true --schema --json => --schema needs a value, S
      sat true --timeout=0 => --timeout: '0' is not a positive number of seconds
      sat true -qq => --quiet may be given only once
      sat true --quiet=maybe => --quiet: 'maybe' is not one of true, false
      sat true --map a => --map: 'a' is not of the form URI=DIR
      sat true --with= => --with: a file name cannot be empty
      match a b --limit x => --limit: 'x' is not a whole number
      index a -o b => the option --under is missing
      sta true => unknown command 'sta'; did you mean sat?
      --json sat true => the command must come first
      -- => the command must come first
      """)
  void saysWhatIsWrongWithACommandLine(String line, String message) {
    Run run = Run.of(Run.words(line));
    assertEquals(2, run.status());
    assertTrue(
        run.err().startsWith("error: ")
            && run.err().contains(message)
            && run.err().endsWith("--help'.\n"),
        run.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-o FILE true -q",
        "true -oFILE",
        "-qo=FILE true",
        "--output=FILE --quiet=false -- true",
        "true --output FILE --timeout=5"
      })
  void takesAnOptionInEachUsualForm(String line) throws IOException {
    Path file = folder.resolve("out.gsq");
    assertEquals(
        new Run(0, "", ""), Run.of(Run.words("optimize " + line.replace("FILE", file.toString()))));
    assertTrue(Files.readString(file).contains("true"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      sat 'some(year > 2000)' => as in year / > 2000
      sat 'some(cites.year)' => joined by '/'
      sat - => -: there is no schema or query in the file
      check examples/shop-v1.schema.json => this looks like JSON
      select $.title examples/data/citations.ttl => citations.ttl: the question is about JSON
      validate examples/data/notes.json examples/shop-v1.schema.json => notes.json: warning: as a JSON Schema this accepts every document
      """)
  void advisesOnALikelyMistake(String line, String advice) {
    String said = Run.of(Run.words(line)).err();
    assertTrue(said.contains(advice), said);
  }

  @Test
  void compatWarnsIfBothVersionsReadOneFile() throws IOException {
    Files.writeString(folder.resolve("part.json"), "{\"$defs\": {\"a\": {\"type\": \"string\"}}}");
    String text = "{\"items\": {\"$ref\": \"part.json#/$defs/a\"}}";
    String before = Files.writeString(folder.resolve("old.json"), text).toString();
    String after = Files.writeString(folder.resolve("new.json"), text).toString();
    Run copied = Run.of("compat", before, after);
    assertEquals(0, copied.status());
    assertTrue(
        copied.err().contains("part.json: warning: both versions read this file"), copied.err());
    assertEquals("", Run.of("compat", after, after + "#/items").err());
  }

  @Test
  void helpWinsOverAnyFault() {
    assertEquals(Run.of("help", "sat"), Run.of("sat", "--bogus", "-h"));
    assertTrue(Run.of("--help").out().lines().allMatch(line -> line.length() <= 80));
    assertTrue(Run.of("-V").out().startsWith("gsq "));
  }

  @Test
  void theRehearsalForTheLauncherRuns() throws IOException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    assertTrue(
        ClassArchiveTrainer.run(
            folder, new Console(InputStream.nullInputStream(), nowhere, nowhere, false, false)));
  }
}
