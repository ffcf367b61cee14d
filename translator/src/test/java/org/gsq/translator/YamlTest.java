package org.gsq.translator;

import static org.gsq.translator.Readings.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a backslash and an n end a line of YAML. */
class YamlTest {
  @TempDir Path folder;

  private static List<String> yaml(String text) {
    return read("a.yaml", text.replace("\\n", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      a: &a {x: 1, y: 2}\\nb: {<<: *a, y: 3} => {"a": {"x": 1, "y": 2}, "b": {"x": 1, "y": 3}}
      a: &a {x: 1, y: 2}\\nb: {y: 3, <<: *a} => {"a": {"x": 1, "y": 2}, "b": {"y": 3, "x": 1}}
      <<: [{x: 1}, {x: 2, y: 2}, {}] => {"x": 1, "y": 2}
      <<: {<<: {x: 1, y: 1}, y: 2}\\nz: 3 => {"x": 1, "y": 2, "z": 3}
      - &a {x: 1}\\n- &b {<<: *a, y: 2}\\n- {<<: *b} => [{"x": 1}, {"x": 1, "y": 2}, {"x": 1, "y": 2}]
      l: &l [{x: 1}, {y: 2}]\\nm: {<<: *l} => {"l": [{"x": 1}, {"y": 2}], "m": {"x": 1, "y": 2}}
      <<: {x: {deep: 1}}\\nx: {own: []} => {"x": {"own": []}}
      <<: &in {x: 1}\\ny: *in => {"x": 1, "y": {"x": 1}}
      a: {<<: {}}\\nb: {<<: []} => {"a": {}, "b": {}}
      <<: {x: 1, z: 0}\\n<<: {y: 2, z: 0} => {"x": 1, "z": 0, "y": 2}
      '<<': {x: 1}\\n<<: {y: <<} => {"<<": {"x": 1}, "y": "<<"}
      !!str <<: 1\\n!!merge m: {y: 2} => {"<<": 1, "y": 2}
      a:\\n  b: |+\\n      \\n  c: 1 => {"a": {"b": "\\n", "c": 1}}
      a:\\n  - >\\n     \\n\\n  - !!str |- # none\\n      \\n  - 1 => {"a": ["", "", 1]}
      a:\\n  b: |\\n     \\n  c: |\\n    d: |\\n      \\n    e => {"a": {"b": "", "c": "d: |\\n  \\ne\\n"}}
      a:\\n  b: |\\n     \\n  c: |1\\n     \\n  d: 1 => {"a": {"b": "", "c": "  \\n", "d": 1}}
      ---\\n# nothing\\n---\\na: 1\\n--- # nor here\\n...\\n--- => {"a": 1}
      %YAML 1.2\\n%TAG !c! tag:yaml.org,2002:\\n---\\na: !c!str 1\\n... => {"a": "1"}
      a: |\\n  ---\\n  ...\\n---x: 1 => {"a": "---\\n...\\n", "---x": 1}
      text\\n%YAML 1.2\\n--- => "text %YAML 1.2"
      --- null\\n--- => null
      """)
  void readsAsTheJsonThatItStandsFor(String text, String json) {
    assertEquals(read("a.json", json), yaml(text));
    assertEquals(read("a.json", json), yaml(text.replace("\\n", "\r\n")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      a:\\n  <<: 1 => error 2:3 << merges a mapping or a list of mappings
      <<: => error 1:1 << merges a mapping
      <<: [{}, []] => error 1:1 << merges a mapping
      &a {<<: *a} => error 1:9 the alias *a stands inside its own anchor
      <<: {x: 1}\\n<<: {x: 2} => error 2:1 two merge keys both give "x"
      <<: {x: 1}\\ny: 1\\ny: 2 => error 3:1 the key "y" appears twice
      a: |\\n     \\n  text => error 3:3 not valid YAML
      %YAML 1.2 => not valid YAML
      a: 1\\n... b: 2 => not valid YAML
      &a x\\n---\\n*a => 3: error 3:1 the alias *a has no anchor
      """)
  void saysWhatIsWrong(String text, String message) {
    String result = String.join("\n", yaml(text));
    assertTrue(result.contains(message), result);
  }

  @Test
  void documentsKeepTheirLinesAmongEmptyOnes() {
    assertEquals(List.of(), yaml("# only this\n"));
    assertEquals(
        List.of("4: { 1 }", "6: { 2 }", "9: {}", "12: { 4 }"),
        yaml("---\n---\n# c\n1\n---\n--- 2\n...\n\n{}\n%YAML 1.2\n---\n4"));
  }

  @Test
  void aByteOrderMarkMayStartAnyDocument() {
    assertEquals(
        List.of("2: { a -> 1 }", "4: { b -> 2 }", "7: { c -> \"\ufeff\" }"),
        read("-", "# c\n~a: 1\n~---\nb: 2\n---\n~# c\nc: '~'".replace('~', '\ufeff')).stream()
            .map(line -> line.replace("\\ufeff", "\ufeff"))
            .toList());
  }

  @Test
  void badSyntaxAndBadBytesSpoilOnlyTheirDocuments() {
    List<String> results =
        read(
            DataReader.create(),
            "a.yaml",
            "a: 'open\n---\nb: 1\nc: é\n---\n2".getBytes(StandardCharsets.ISO_8859_1));
    assertTrue(results.get(0).startsWith("1: error 1:9 not valid YAML"), results::toString);
    assertEquals(
        List.of("3: error 4:4 byte 0xE9 is not valid UTF-8; save the file as UTF-8", "6: { 2 }"),
        results.subList(1, 3));
  }

  @Test
  void mergesAreBounded() {
    String chain =
        IntStream.range(1, 5_000)
            .mapToObj(i -> "- &m%d {<<: *m%d, k%d: 1}\n".formatted(i, i - 1, i))
            .collect(Collectors.joining("", "- &m0 {}\n", ""));
    assertTrue(yaml(chain).get(0).contains("past the limit of 10000000 merged keys"));
  }

  @Test
  void aSchemaIsMergedAndKeepsItsPlaces() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            "---\n---\nx-base: &base\n  description: |\n      \n  required: [id]\n  type: array\n<<: *base\ntype: object\n---\n");
    Schema schema = Gsq.jsonSchema(file);
    Graph empty = Graph.builder().build();
    assertFalse(schema.matches(empty));
    assertTrue(schema.matches(Gsq.parse("graph G { id -> 1 }").graph("G")));
    Violation violation = Reasoner.create().satisfies(empty, schema).violation().orElseThrow();
    assertEquals(List.of("required", 6), List.of(violation.keyword(), violation.ruleLine()));
    Files.writeString(file, "# nothing\n---\n");
    assertEquals(
        "there is no YAML document in the file",
        assertThrows(GsqException.class, () -> Gsq.jsonSchema(file)).problem());
  }
}
