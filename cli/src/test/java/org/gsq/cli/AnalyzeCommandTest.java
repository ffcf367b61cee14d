package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
  private static final String SHOP = "examples/shop-v1.schema.json";

  @TempDir Path folder;

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static List<String> places(Run run) {
    return run.out()
        .lines()
        .filter(line -> line.startsWith("/"))
        .map(line -> line.replaceFirst("^[^:]*/([^:]*:\\d+):\\d+: ([a-z-]+).*", "$1 $2"))
        .toList();
  }

  @Test
  void aFolderYieldsEveryKindOfQueryButNotTheSchema() throws IOException {
    String schema =
        write(
            "s.schema.json",
            "{\"type\": \"object\", \"additionalProperties\": false, \"properties\": {\"a\": {\"type\": \"string\"}}}");
    write("q.jsonpath", "\ufeff# paths\r\n$.a\r\n\r\n  $.b  \r\n");
    write("p.match", "match root - c -> x");
    write("t.uncal", "select $x where {d: $x} in $db");
    write("f.gsq", "query Q = some(e)");
    assertEquals(
        Set.of("q.jsonpath:4", "p.match:1", "t.uncal:1", "f.gsq:1"),
        places(Run.of("analyze", folder.toString(), "--schema", schema)).stream()
            .map(place -> place.split(" ", 2)[0])
            .collect(Collectors.toSet()));
  }

  @Test
  void aBadLineHidesNoOther() throws IOException {
    Run run =
        Run.of("analyze", write("q.jsonpath", "$.orders[\n$.orders.id\nid\n"), "--schema", SHOP);
    assertEquals(2, run.status());
    assertTrue(
        run.err().contains("q.jsonpath:1:10") && run.err().contains("q.jsonpath:3:1"), run::err);
    assertTrue(places(run).contains("q.jsonpath:2 never-matches"));
  }

  @Test
  void findingsAreSilencedByKindAndPlace() throws IOException {
    String file =
        write(
            "q.jsonpath",
            "$.orders.a\n# gsq-ignore dead-step\n$.orders.b\n# gsq-ignore\n$.orders.c\n");
    assertEquals(
        List.of(
            "q.jsonpath:1 dead-step", "q.jsonpath:1 never-matches", "q.jsonpath:3 never-matches"),
        places(Run.of("analyze", file, "--schema", SHOP)));
    assertEquals(
        List.of("q.jsonpath:1 never-matches"),
        places(
            Run.of(
                "analyze",
                file,
                "--schema",
                SHOP,
                "--ignore",
                "all@" + file + ":3,dead-step@" + folder)));
    assertTrue(
        Run.of("analyze", file, "--ignore", "dead-stpe")
            .err()
            .contains("did you mean 'dead-step'"));
  }

  @Test
  void reasonsAndSelectedNodesAreInTheJsonOutput() {
    assertTrue(
        Run.of("sat", "some(a) and no(a) and some(b)", "--why", "--format", "json")
            .out()
            .contains(
                "\"why\":{\"parts\":[{\"kind\":\"query\",\"file\":\"<formula>\",\"line\":1,\"column\":1,\"text\":\"some(a)\"},"));
    assertTrue(
        Run.of("disjoint", "--selection", "$.a", "$.*", "--format", "json")
            .out()
            .contains(
                "\"selected\":{\"path\":[\"a\"],\"pointer\":\"/a\",\"first\":true,\"second\":true}"));
    assertTrue(Run.of("compat", SHOP, SHOP, "--why").out().contains("because of:"));
    assertTrue(Run.of("check", "examples/papers.gsq", "--why").out().contains("because of:"));
  }

  @Test
  void allUnknownNamesAreReported() throws IOException {
    Run run =
        Run.of(
            "check",
            write(
                "a.gsq",
                "query A = B and some($C)\nschema S { r { a -> n, x:b } }\ngraph G { a -> &1, b -> &2 }\nassert satisfies(H, declared(T))"));
    assertEquals(8, run.err().lines().filter(line -> line.startsWith("error: ")).count(), run::err);
    assertEquals(
        2,
        Run.of("sat", write("s.json", "{\"anyOf\": [{\"$ref\": \"#/a\"}, {\"$ref\": \"#/b\"}]}"))
            .err()
            .lines()
            .filter(line -> line.startsWith("error: "))
            .count());
  }

  @Test
  void aNamedGraphIsDataForEveryCommand() throws IOException {
    String file = write("g.gsq", "graph G { a } graph H { b }");
    String index = folder.resolve("i.index").toString();
    for (List<String> line :
        List.of(
            List.of("validate", "some(a)"),
            List.of("select", "some(a)"),
            List.of("match", "match x - a -> y"),
            List.of("infer"),
            List.of("index", "--under", "some(a)", "-o", index),
            List.of("select", "some(a)", "--index", index))) {
      Run run = Run.of(Stream.concat(line.stream(), Stream.of(file + "#G")).toArray(String[]::new));
      assertEquals(0, run.status(), run::toString);
      assertFalse(run.out().contains(" b"), run::out);
    }
    assertEquals(2, Run.of("validate", "true", file + "#K").status());
  }

  @Test
  void nodesAreShownSoThatTheyCanBeToldApart() throws IOException {
    String oem = write("b.oem", "p: &4 { a: 1 }, p: { a: 2 }");
    assertEquals(
        List.of("&4", "/p#2"),
        Run.of("match", "match x - a -> _", oem)
            .out()
            .lines()
            .skip(1)
            .map(line -> line.split(" ", 2)[0])
            .toList());
    assertTrue(
        Run.of("infer", "--dataguide", oem).out().contains("b.oem:1 &4, " + oem + ":1 /p#2"));
    assertTrue(
        Run.of(
                "match",
                "match _ - `urn:p` -> y",
                write("t.ttl", "<urn:a> <urn:p> <urn:b> ."),
                "--to",
                "jsonl")
            .out()
            .contains("\"id\":\"urn:b\""));
  }

  @Test
  void aRangeFileIsReadByValidateAndContainedAlone() throws IOException {
    String range = folder.resolve("r.range").toString();
    assertEquals(0, Run.of("range", "rec(\\($l, $g). {$l: {$l}})($db)", "-o", range).status());
    String data = write("d.gsq", "graph Same { a -> { a } } graph Other { a -> { b } }");
    assertEquals(
        List.of(0, 1, 0, 1, 2),
        Stream.of(
                Run.of("validate", range, data + "#Same"),
                Run.of("validate", range, data + "#Other"),
                Run.of("contained", range, "every(_, some(_))"),
                Run.of("contained", range, "no(a)"),
                Run.of("sat", range))
            .map(Run::status)
            .toList());
  }

  @Test
  void theSchemasOfAFolderAreNotComparedWithOneAnother(@TempDir Path schemas) throws IOException {
    Path narrow = Files.writeString(schemas.resolve("a.schema.json"), "{\"type\": \"integer\"}");
    Path wide = Files.writeString(schemas.resolve("b.schema.json"), "{\"type\": \"number\"}");
    assertEquals(0, Run.of("analyze", schemas.toString()).status());
    assertTrue(Run.of("analyze", narrow.toString(), wide.toString()).out().contains("contained: "));
  }
}
