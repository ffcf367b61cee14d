package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** The commands that analyse, construct and draw, and the formats for CI. */
class ReportsTest {
  private static final String AWKWARD = "<script>&\\\"]]>{0}\\u0001";

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String checks() throws IOException {
    return file(
        "my checks.gsq",
        "query Dead = false\nassert satisfiable(true)\nassert \""
            + AWKWARD
            + "\": not satisfiable(some(\""
            + AWKWARD
            + "\"))\n");
  }

  private static Element xml(String text) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))
        .getDocumentElement();
  }

  @Test
  void sarifHasWhatDidNotHoldWithItsPlace() throws IOException {
    Run run = Run.of("check", checks(), file("bad.gsq", "query = "), "--format", "sarif");
    JsonNode log = new ObjectMapper().readTree(run.out());
    assertEquals(2, run.status());
    assertEquals("2.1.0", log.get("version").asText());
    assertEquals(List.of("assertion", "dead-query", "bad-input"), log.findValuesAsText("ruleId"));
    assertEquals(List.of("error", "warning", "error"), log.findValuesAsText("level"));
    assertEquals(List.of("3", "1", "1"), log.findValuesAsText("startLine"));
    assertTrue(log.findValuesAsText("uri").get(0).endsWith("/my%20checks.gsq"));
  }

  @Test
  void junitCountsAssertionsAndFindings() throws Exception {
    Element suites = xml(Run.of("check", checks(), "--format", "junit").out());
    assertEquals(
        List.of("2", "1", "0"),
        Stream.of("tests", "failures", "errors").map(suites::getAttribute).toList());
    assertEquals(
        "<script>&\"]]>{0}\\u0001",
        ((Element) suites.getElementsByTagName("testcase").item(1)).getAttribute("name"));
    assertEquals(
        "1",
        xml(Run.of("analyze", "some(a)", "count(a) > 0", "--format", "junit").out())
            .getAttribute("failures"));
    Run clean = Run.of("analyze", "some(a)", "--format", "junit");
    assertEquals(
        List.of(0, "0"), List.of(clean.status(), xml(clean.out()).getAttribute("failures")));
    assertEquals(2, Run.of("sat", "true", "--format", "junit").status());
  }

  @Test
  void drawingsAndPagesKeepTextAsText() throws Exception {
    Path page = folder.resolve("out.html");
    assertEquals(1, Run.of("check", checks(), "--report", page.toString()).status());
    String html = Files.readString(page);
    assertFalse(html.contains("<script") || html.contains("src=") || html.contains("href="));
    assertTrue(
        xml(html.substring(html.indexOf("<svg"), html.indexOf("</svg>") + "</svg>".length()))
            .getTextContent()
            .contains('"' + AWKWARD + '"'));
    assertTrue(
        xml(Run.of("draw", "examples/shop-v1.schema.json").out())
            .getTextContent()
            .contains("id -> type: \"integer\", minimum: 1"));
    assertEquals(2, Run.of("check", checks(), "--report", checks()).status());
  }

  @Test
  void theHierarchyInOwlStatesWhatOwlCouldNotFind() throws IOException {
    String queries =
        file(
            "q.gsq",
            "query Ends = mu X. every(a, X)\nquery Short = no(a / a)\nquery Same = not nu X. some(a, X)\nquery None = mu X. some(a, X)");
    String owl = Run.of("classify", queries, "--to", "functional").out();
    Stream.of(
            "SubClassOf(:Short :Ends)",
            "EquivalentClasses(:Ends :Same)",
            "EquivalentClasses(owl:Nothing :None)")
        .forEach(axiom -> assertTrue(owl.replace("gsq:", ":").contains(axiom), owl));
    assertEquals("Ends = Same\n  Short\nunsatisfiable: None\n", Run.of("classify", queries).out());
  }

  @Test
  void whatIsWrittenReadsBack() throws IOException {
    String out = folder.resolve("out.gsq").toString();
    assertEquals(0, Run.of("infer", "examples/data", "-o", out).status());
    assertEquals(0, Run.of("validate", out, "examples/data").status());
    assertEquals(
        0,
        Run.of("infer", "--dataguide", "examples/data/notes.json", "--name", "a guide", "-o", out)
            .status());
    assertEquals(0, Run.of("bisimilar", out, "examples/data/notes.json").status());
    String two = file("two.gsq", "schema A { r { a } } schema B { r { b } }");
    assertEquals(
        new Run(0, "", "note: the result admits more than the two did\n  for example: { a, b }\n"),
        Run.of("union", two + "#A", two + "#B", "-o", out));
    assertEquals(0, Run.of("equivalent", out, "only((a or b) and to(no(_)))").status());
    assertEquals(2, Run.of("minimize", out, "-o", out).status());
  }

  @Test
  void analysisPassesOverDataAndGoesOnAfterABadFile() throws IOException {
    file("package.json", "{\"name\":\"x\"}");
    file("bad.gsq", "query = ");
    file("z.gsq", "query D = some(a) and no(a)");
    Run run = Run.of("analyze", folder.toString(), "--format", "sarif");
    assertEquals(
        List.of("bad-input", "never-matches"),
        new ObjectMapper().readTree(run.out()).findValuesAsText("ruleId"));
    assertEquals(
        new Run(0, "", ""), Run.of("analyze", "some(a / b)", "some(a)", "--ignore", "contained"));
    assertEquals(2, Run.of("draw", "true", "-o", folder.resolve("a.png").toString()).status());
  }

  @Test
  void workThatIsGivenUpExitsWith3() throws IOException {
    String chain =
        IntStream.range(1, 24)
            .mapToObj(i -> "n" + i + " { (a or b) -> n" + (i + 1) + " }")
            .collect(Collectors.joining(" "));
    Run run =
        Run.of(
            "determinize",
            file("s.gsq", "schema S { r { (a or b) -> r, a -> n1 } " + chain + " n24 { c } }"));
    assertEquals(new Run(3, "", "unknown: the result would have more than 20000 nodes\n"), run);
  }

  @Test
  void schemasInACollectionAreAnswersWithAndWithoutAnIndex() throws IOException {
    String schemas = file("s.gsq", "schema A { r { one a -> any } } schema B { r { b -> any } }");
    String data = file("d.jsonl", "{\"a\":1}\n{\"b\":1}\n{\"a\":1,\"c\":2}\n");
    String index = folder.resolve("i.index").toString();
    assertEquals(
        new Run(0, "indexed 3 graphs in 3 groups\n", ""),
        Run.of("index", folder.toString(), "--under", schemas, "-o", index));
    Run scan = Run.of("select", "some(a)", folder.toString(), "--schemas");
    assertEquals(data + ":1\n" + data + ":3\n" + schemas + "#A\n", scan.out());
    assertEquals(
        new Run(
            0,
            scan.out(),
            "accepted 1 graph under A: A is contained in the query\nskipped 1 graph under B: the query is disjoint from B\nopened 1 graph under no schema: the schemas do not settle the query\n"),
        Run.of("select", "some(a)", folder.toString(), "--schemas", "--index", index, "--explain"));
  }
}
