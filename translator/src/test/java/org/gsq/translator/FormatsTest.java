package org.gsq.translator;

import static org.gsq.translator.Readings.gzip;
import static org.gsq.translator.Readings.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** TOML, the relatives of JSON, gzip, and the options of XML. In the tables, a bar ends a line. */
class FormatsTest {
  private static final DataReader READER = DataReader.create();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      a.toml => a.b = 1|'c.d' = 'é'|"" = true => {"a": {"b": 1}, "c.d": "é", "": true}
      a.toml => [[p]]|n = 1|[p.q]|[[p]]|[t.u]|v = [[], {w = 2}] => {"p": [{"n": 1, "q": {}}, {}], "t": {"u": {"v": [[], {"w": 2}]}}}
      a.toml => n = [0xff, 0o17, 0b11, +1_000, -0.0, 6.25e-2] => {"n": [255, 15, 3, 1000, 0, 0.0625]}
      a.toml => "😀" = ['😀', 0.100_000_000_000_000_000_01] => {"😀": ["😀", 0.10000000000000000001]}
      a.toml => d = [2024-02-29, 07:00:00, 2024-02-29 07:00:00.50Z,|2024-02-29T07:00:00-05:00] => {"d": ["2024-02-29", "07:00:00", "2024-02-29 07:00:00.50Z", "2024-02-29T07:00:00-05:00"]}
      a.toml => d = 2024-02-29 # day|t = {f = 1.5,|} => {"d": "2024-02-29", "t": {"f": 1.5}}
      a.toml => s = '''|one|two''' => {"s": "one\\ntwo"}
      a.toml => ~# nothing~ => {}
      - => ~# note|[server]|port = 80~ => {"server": {"port": 80}}
      - => "a b".c = "x: y" => {"a b": {"c": "x: y"}}
      - => - A=1 => ["A=1"]
      - => "a": 1 => {"a": 1}
      - => [true] => [true]
      a.jsonc => /* a|*/ {"u": "http://x/*y*/", // b|"q\\"//": [1, /**/],} // c => {"u": "http://x/*y*/", "q\\"//": [1]}
      - => // note|{"a": "\\\\",} => {"a": "\\\\"}
      """)
  void readsAsTheJsonThatItStandsFor(String name, String text, String json) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      assertEquals(read("a.json", json), read(name, text.replace("|", end)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      a.toml => a = 1|a = 2 => error 2:1 not valid TOML
      a.toml => a = 1|b = => error 2:4 not valid TOML
      a.toml => a = [1, -inf] => error 1:9 -inf is not a finite number
      a.jsonc => [1] /* open => error 1:5 not valid JSON: this comment has no closing */
      a.jsonc => /* 😀 */ [,] => error 1:10 not valid JSON: expected a value
      a.jsonc => [1,,] => error 1:4 not valid JSON
      a.jsonc => [1/**/2] => error 1:7 not valid JSON
      a.jsonc => // nothing => there is no JSON value
      a.json => [1 /**/] => withFormat(JSONC)
      a.json => {}|{} => withFormat(JSON_STREAM)
      a.csv => 1|2 => GSQ does not read CSV
      a.tar.gz => x => GSQ does not read tar; unpack
      a.json5 => {a: 1} => GSQ does not read JSON5
      - => "id","name"|1,"a, b" => this looks like CSV
      - => id;name|1;a => this looks like CSV
      - => PAR1 => GSQ does not read Parquet
      - => [word] => not valid JSON
      a.xml => <!DOCTYPE a [<!ENTITY % p SYSTEM 'p'>%p;]><a></b> => error 1:48 not valid XML
      a.xml => <!DOCTYPE a []><a>&none;</a> => not valid XML
      """)
  void saysWhatIsWrong(String name, String text, String message) {
    String result = String.join("\n", read(name, text.replace('|', '\n')));
    assertTrue(result.startsWith("error ") && result.contains(message), result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      {|  "a": 1|}|{|  "a": 2|} => 1: { a -> 1 }; 4: { a -> 2 }
      {}|"x"|[|  1|]|2 3 => 1: {}; 2: { "x" }; 3: { [], [0] -> 1 }; 6: { 2 }; 6: { 3 }
      1|{"a":|  2}|3 => 1: { 1 }; 2: { a -> 2 }; 4: { 3 }
      {"a":1}{"a":2} null => 1: { a -> 1 }; 1: { a -> 2 }; 1: { null }
      1|{|} => 1: { 1 }; 2: {}
      1 2 => 1: { 1 }; 1: { 2 }
      ^1|^{|"a": 2}| => 1: { 1 }; 2: { a -> 2 }
      {|"a": 1}| => { a -> 1 }
      {|"a": 1, "a": ["}"]}|2 => 1: error 2:9 the key "a" appears twice in one object; 3: { 2 }
      {|}|{|  a|}|2 => 1: {}; 3: error 4:3 not valid JSON: expected a key in double quotes or '}', but found 'a'; nothing after it was read
      """)
  void aStreamIsReadAskedOrNot(String text, String documents) {
    for (String end : List.of("\n", "\r\n")) {
      String stream = text.replace("|", end).replace('^', '\036');
      assertEquals(documents, String.join("; ", read("-", stream)));
      assertEquals(
          documents,
          String.join("; ", read(READER.withFormat(DataFormat.JSON_STREAM), "a.json", stream)));
    }
  }

  @Test
  void aLineThatWasCutShortHidesNoOtherOnStandardInput() {
    assertEquals(
        List.of("1: { 1 }", "2: error", "3: { a -> 2 }", "4: error"),
        read("-", "1\n{\"a\":\n{\"a\":2}\n[1,").stream()
            .map(line -> line.replaceFirst("(error).*", "$1"))
            .toList());
  }

  @ParameterizedTest
  @MethodSource("org.gsq.translator.DataReaderTest#samples")
  void eachFormatIsReadUnderGzip(List<String> sample) {
    for (String name : List.of(sample.get(0) + ".GZ", sample.get(0), "-")) {
      assertEquals(List.of(sample.get(2)), read(READER, name, gzip(sample.get(1))));
    }
  }

  @Test
  void allMembersOfGzipAreReadHoweverSlowlyTheyCome() {
    byte[] members = gzip("1\n2", "", "3\n");
    InputStream slow =
        new ByteArrayInputStream(Arrays.copyOf(members, members.length + 3)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(1, length));
          }
        };
    assertEquals(List.of("1: { 1 }", "2: { 23 }"), read(READER, "a.jsonl.gz", slow));
  }

  @Test
  void damagedGzipIsNeverTakenForItsEnd() {
    int first = gzip("a: 1\n").length;
    byte[] whole = gzip("a: 1\n", "---\nb: 2\n");
    for (int length = 2; length < whole.length; length++) {
      List<String> results = read(READER, "a.yaml.gz", Arrays.copyOf(whole, length));
      assertEquals(
          length == first ? "{ a -> 1 }" : "error 0:0 the gzip data is cut short",
          results.get(results.size() - 1));
    }
    whole[whole.length - 5] ^= 1;
    assertEquals(
        List.of("1: { a -> 1 }", "error 0:0 the gzip data is damaged: its checksum is wrong"),
        read(READER, "a.yaml.gz", whole));
  }

  @Test
  void aSchemaMayHaveCommentsOrBePacked() throws IOException {
    String text = "// one field\n{\"required\": [\"id\",],}";
    for (Path file :
        List.of(
            Files.writeString(folder.resolve("s.jsonc"), text),
            Files.write(folder.resolve("s.jsonc.gz"), gzip(text)))) {
      assertFalse(Gsq.jsonSchema(file).matches(Graph.builder().build()));
      assertTrue(Gsq.jsonSchema(file).matches(Gsq.parse("graph G { id -> 1 }").graph("G")));
    }
  }

  @Test
  void typedXmlHasNumbersAndBooleansButKeepsCodes() {
    assertEquals(
        List.of(
            "{ a -> { `@n` -> -1.5, `@b` -> false, `@s` -> \" x \", v -> 25, v -> 1000, v -> true, v -> \"007\", v -> \"1,5\", v -> \"NaN\", v -> \"1e999999\" } }"),
        read(
            READER.withTypedXml(true),
            "a.xml",
            "<a n=' -1.50' b='false' s=' x '><v>\n25 </v><v>+1e3</v><v>true</v><v>007</v><v>1,5</v><v>NaN</v><v>1e999999</v></a>"));
  }

  @Test
  void namespacesAreKeptOrTheirLossIsTold() {
    String xml = "<a xmlns='u:d' xmlns:p='u:p'>\n<p:b k='1' p:k='2'/></a>";
    List<DataWarning> warnings = new ArrayList<>();
    DataReader reader = READER.withWarnings(warnings::add);
    assertEquals(
        List.of("{ `{u:d}a` -> { `{u:p}b` -> { `@k` -> 1, `@{u:p}k` -> 2 } } }"),
        read(reader.withXmlNamespaces(true).withTypedXml(true), "a.xml", xml));
    assertEquals(List.of(), warnings);
    assertEquals(
        List.of("{ a -> { b -> { `@k` -> \"1\", `@k` -> \"2\" } } }"), read(reader, "a.xml", xml));
    assertEquals(
        List.of("ATTRIBUTE_COLLISION 2", "UNTYPED_XML 0"),
        warnings.stream().map(warning -> warning.kind() + " " + warning.line()).toList());
  }

  @Test
  void aParameterEntityInAnotherFileMayDeclareAnything() {
    assertEquals(
        List.of("{ a -> { `@k` -> \"&copy;\", \"&mdash; mine\" } }"),
        read(
            "a.xml",
            "<?xml version='1.0'?><!-- <!DOCTYPE x [ -->\n<!DOCTYPE a[<!ENTITY % p PUBLIC 'i' 'p.ent'> %p; <!ENTITY own 'mine'>]><a k='&copy;'>&mdash; &own;</a>"));
  }

  @Test
  void rdfIsToldByItsFirstElement() {
    String rdf =
        "<r:RDF\nxmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><r:Description r:about='u:s'><p xmlns='u:'>é</p></r:Description></r:RDF>";
    assertEquals(
        List.of("{ `@graph` -> { `@id` -> \"u:s\", `u:p` -> \"é\" } }"),
        read(
            READER,
            "-",
            ("<?xml version='1.0' encoding='ISO-8859-1'?>\n<!--\n<a>\n-->\n<?pi?>\n<!DOCTYPE r [\n]>"
                    + rdf)
                .getBytes(StandardCharsets.ISO_8859_1)));
    assertEquals(List.of("{ a }"), read("-", "<!-- <rdf:RDF> -->\n<a/>"));
    assertTrue(read("-", "<svg>" + rdf + "</svg>").get(0).startsWith("{ svg"));
  }
}
