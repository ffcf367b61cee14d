package org.gsq.translator;

import static org.gsq.translator.Readings.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Definitions;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Reasoner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DataReaderTest {
  @TempDir Path folder;

  static Stream<List<String>> samples() {
    return Stream.of(
        List.of(
            "a.json",
            "{\"a\": [1.0, \"é😀\", null],\n \"b c\": {}, \"d\": []}",
            "{ a -> { [], [0] -> 1, [1] -> \"é😀\", [2] -> null }, `b c`, d -> { [] } }"),
        List.of(
            "a.json",
            "12345678901234567890.000000000000000000001",
            "{ 12345678901234567890.000000000000000000001 }"),
        List.of(
            "a.yaml",
            "1: yes\ntrue: [0x1F, 0o7, +.5, ~, '2', !!str 3, TRUE]\n",
            "{ `1` -> \"yes\", `true` -> { [], [0] -> 31, [1] -> 7, [2] -> 0.5, [3] -> null, [4] -> \"2\", [5] -> \"3\", [6] -> true } }"),
        List.of(
            "a.yaml",
            "a: &x {b: &y é}\nc: *x\n*y : |\n  two\n  lines\n",
            "{ a -> &1 { b -> \"é\" }, c -> &1, é -> \"two\\nlines\\n\" }"),
        List.of(
            "a.xml",
            "<p:a xmlns:p='urn:p' p:id='1'>\n é <b/>t<!-- -->w<![CDATA[o]]>\n<b>3</b></p:a>",
            "{ a -> { `@id` -> \"1\", \"é\", b, \"two\", b -> \"3\" } }"),
        List.of(
            "a.xml",
            "<!DOCTYPE a [<!ENTITY me 'Ann'>]>\n<a>&me; &amp; co</a>",
            "{ a -> \"Ann & co\" }"),
        List.of(
            "a.ttl",
            "@prefix : <u:> .\n:s :p 1, 1, 'é'@fr, true, '2020'^^:y .",
            "{ `@graph` -> { `@id` -> \"u:s\", `u:p` -> 1, `u:p` -> { \"é\", `@language` -> \"fr\" }, `u:p` -> true, `u:p` -> { \"2020\", `@type` -> \"u:y\" } } }"),
        List.of(
            "a.nt",
            "_:b <u:p> _:b .\n_:b <u:q> \"INF\"^^<http://www.w3.org/2001/XMLSchema#double> .\n",
            "{ `@graph` -> &1 { `u:p` -> &1, `u:q` -> { \"INF\", `@type` -> \"http://www.w3.org/2001/XMLSchema#double\" } } }"),
        List.of(
            "a.rdf",
            "<!DOCTYPE r [<!ENTITY u 'u:'>]>\n<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='u:'>\n<rdf:Description rdf:about='&u;s'><p>é</p></rdf:Description></rdf:RDF>",
            "{ `@graph` -> { `@id` -> \"u:s\", `u:p` -> \"é\" } }"),
        List.of(
            "a.oem",
            "bib: &1 { cites: &2\n paper: &2 { title: &3 \"é\", \"page count\": 12 }, self: &1 }",
            "{ bib -> &1 { cites -> &2 { title -> \"é\", `page count` -> 12 }, paper -> &2, self -> &1 } }"),
        List.of("a.ttl", "<u:s> <u:p> 1.", "{ `@graph` -> { `@id` -> \"u:s\", `u:p` -> 1 } }"),
        List.of(
            "a.toml", "[a]\nb = ['é', 1.50]", "{ a -> { b -> { [], [0] -> \"é\", [1] -> 1.5 } } }"),
        List.of("a.jsonc", "// é\n{\"a\": /* b */ 1,}", "{ a -> 1 }"),
        List.of("a.gsq", "graph G { a -> 1\n times 2 }", "{ a -> 1 times 2 }"));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void mapsEachFormatHoweverItWasSaved(List<String> sample) {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String text : List.of(sample.get(1), "\ufeff" + sample.get(1).replace("\n", "\r\n"))) {
        assertEquals(
            List.of(sample.get(2)),
            read(DataReader.create(), sample.get(0), text.getBytes(Charset.forName(encoding))),
            encoding);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void tellsTheFormatWithoutAnExtension(List<String> sample) {
    assertEquals(List.of(sample.get(2)), read("-", sample.get(1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      a.json => {"a": 1, "a": 2} => error 1:10 the key "a" appears twice
      a.json => {"a": NaN} => not valid JSON
      a.json => [1,] => error 1:4 not valid JSON
      a.json => {"😀": 01} => error 1:7 not valid JSON: '01' is not a number; a number has no leading zeros
      a.json => {a: 1} => error 1:2 not valid JSON: expected a key in double quotes or '}', but found 'a'
      a.json => ['a'] => error 1:2 not valid JSON: expected a value or ']', but found '''; strings take straight double quotes
      a.json => [truer] => error 1:2 not valid JSON: expected a value or ']', but found 'truer'
      a.json => [1 2] => error 1:4 not valid JSON: expected ',' or ']', but found '2'
      a.json => ["a\\qb"] => error 1:4 not valid JSON: this is no escape
      a.json => ["a\\u12g4"] => error 1:4 not valid JSON: \\u needs four hexadecimal digits
      a.json => ["a] => error 1:2 not valid JSON: this string has no closing
      a.json => {} // note => error 1:4 not valid JSON: comments are not allowed
      a.json => {} {} => error 1:4 more text follows
      a.json => ~ ~ => there is no JSON value
      a.json => [1e9999999999] => error 1:2 the exponent
      a.yaml => {1: a, '1': b} => error 1:8 the key "1" appears twice
      a.yaml => &x [*x] => error 1:5 the alias *x stands inside its own anchor
      a.yaml => a: *x => error 1:4 the alias *x has no anchor
      a.yaml => a: -.inf => error 1:4 -.inf is not a finite number
      a.yaml => {[a]: b} => error 1:2 a key must be text
      a.yaml => a: !!int x => error 1:4 "x" is not a valid !!int
      a.yaml => a: [ => not valid YAML
      a.xml => <a><b></a> => error 1:9 not valid XML
      a.xml => <?xml version="1.0" encoding="nope"?><a/> => the encoding 'nope' is unknown
      a.ttl => x:a x:b x:c . => not valid Turtle
      a.ttl => <u:a> <u:b> . => error 1:13 not valid Turtle: expected an object
      a.ttl => <u:a> <u:b> ( 1 . ) . => expected an object
      a.ttl => <u:a> <u:b> "a\\qb" . => starts no escape
      a.jsonl => [ => use DataReader.withFormat(JSON)
      a.oem => a: &1 => error 1:4 the node &1 is never defined
      a.oem => a: { b: 1 => expected a label or '}'
      a.txt => plain words => cannot tell the format
      """)
  void saysWhatIsWrong(String name, String text, String message) {
    String result = String.join("\n", read(name, text));
    assertTrue(result.contains("error ") && result.contains(message), result);
  }

  @Test
  void aBadDocumentHidesNoOther() {
    List<String> lines =
        read(
            DataReader.create(),
            "a.jsonl",
            "1\r\n\r\n{\n\"é\"\n2".getBytes(StandardCharsets.ISO_8859_1));
    assertEquals(
        List.of(
            "1: { 1 }",
            "3: error 3:2 not valid JSON: expected a key in double quotes or '}', but found the end of the text",
            "4: error 4:2 byte 0xE9 is not valid UTF-8; save the file as UTF-8",
            "5: { 2 }"),
        lines);
    assertEquals(
        List.of(
            "1: { 1 }",
            "3: error 3:1 .nan is not a finite number; quote it to read it as text",
            "5: { 2 }"),
        read("a.yml", "1\n---\n.nan\n---\n2\n"));
    assertEquals("6: { 2 }", read("a.yml", "1\n---\na: b\n  c: d\n---\n2\n").get(2));
    assertEquals(List.of("1: { 1 }", "2: { 2 }"), read("-", "1\n2\n"));
  }

  @Test
  void honoursTheEncodingThatXmlDeclares() {
    assertEquals(
        List.of("{ a -> \"é\" }"),
        read(
            DataReader.create(),
            "a.xml",
            "<?xml version='1.0' encoding='ISO-8859-1'?><a>é</a>"
                .getBytes(StandardCharsets.ISO_8859_1)));
  }

  @Test
  void rootsRdfAtAnIri() {
    byte[] triples = "<u:start> <u:p> <u:o> .".getBytes(StandardCharsets.UTF_8);
    assertEquals(
        List.of("{ `@id` -> \"u:start\", `u:p` -> { `@id` -> \"u:o\" } }"),
        read(DataReader.create().withRoot("u:start"), "a.nt", triples));
    assertEquals(
        List.of("error 0:0 the root u:strat does not occur in the file; did you mean 'u:start'?"),
        read(DataReader.create().withRoot("u:strat"), "a.nt", triples));
  }

  @Test
  void fetchesNothing() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "SECRET");
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      String url = "http://127.0.0.1:" + server.getLocalPort() + "/x";
      String doctype =
          "<!DOCTYPE a SYSTEM '"
              + url
              + "' [<!ENTITY s SYSTEM '"
              + secret.toUri()
              + "'><!ENTITY % p SYSTEM '"
              + url
              + "'>%p;]>";
      assertEquals(
          List.of("{ a -> { `@k` -> \"&eacute;\", \"&s; &nbsp;\" } }"),
          read("a.xml", doctype + "<a k='&eacute;'>&s; &nbsp;</a>"));
      String rdf =
          read(
                  "a.rdf",
                  doctype
                      + "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><r:Description><r:value>x&s;&nbsp;</r:value></r:Description></r:RDF>")
              .get(0);
      assertTrue(rdf.startsWith("{ `@graph`") && rdf.contains("\"x&s;&nbsp;\""), rdf);
      server.setSoTimeout(1);
      assertThrows(SocketTimeoutException.class, server::accept);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      deep.json; ; {"a":; 1; };
      deep.xml; ; <a>; 1; </a>;
      deep.oem; ; a:{; b:1; };
      deep.ttl; <u:s> <u:a>; [<u:a>; 1; ]; .
      """)
  void depthIsNoObstacle(
      String name, String head, String open, String core, String close, String tail)
      throws IOException {
    int depth = 100_000;
    Path file =
        Files.writeString(
            folder.resolve(name),
            Objects.toString(head, "")
                + open.repeat(depth)
                + " "
                + core
                + close.repeat(depth)
                + Objects.toString(tail, ""));
    assertTrue(DataReader.create().read(file).nodeCount() > depth);
  }

  @Test
  void aliasesCostOneEdgeEach() throws IOException {
    String yaml =
        IntStream.range(1, 60)
            .mapToObj(i -> "k%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
            .collect(Collectors.joining("", "k0: &a0 [x]\n", ""));
    assertTrue(
        DataReader.create().read(Files.writeString(folder.resolve("a.yaml"), yaml)).nodeCount()
            < 100);
  }

  @Test
  void anErrorInAFileShowsItsLine() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), "{\n  \"a\": 1,\n  \"a\": 2\n}");
    assertEquals(
        file + ":3:3: the key \"a\" appears twice in one object\n    \"a\": 2\n    ^",
        assertThrows(GsqException.class, () -> DataReader.create().read(file)).getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      textBlock =
          """
      a.json; {|"a": {|"b": 1}}
      a.yaml; # note|a:|  b: 1
      a.xml; <a>||<b>1</b></a>
      a.oem; a: {||b: 1 }
      """)
  void importedDataKeepsItsLines(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text.replace('|', '\n'));
    Definitions file =
        Gsq.load(
            Files.writeString(
                folder.resolve("main.gsq"),
                "import data \""
                    + name
                    + "\" as G schema S { r { a -> { b -> true } } } assert satisfies(G, S)"));
    assertEquals(
        3, Reasoner.create().check(file.assertions().get(0)).violation().orElseThrow().line());
  }
}
