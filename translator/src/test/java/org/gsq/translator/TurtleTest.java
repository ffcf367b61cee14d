package org.gsq.translator;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFWriter;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.internal.bridge.Handles;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.gsq.translator.internal.rdf.logic.RdfDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the reader and the writer of Turtle to Jena's. */
class TurtleTest {
  private static final String[] RESOURCES = {
    ":a",
    ":",
    ":a.b",
    ":a\\/b\\.",
    ":é%20",
    ":1",
    "true:x",
    "prefix:a",
    "<http://e.org/\\u0041#x>",
    "<rel/../b>",
    "<#f>",
    "<>",
    "_:x",
    "_:x.y",
    "[]",
    "()"
  };
  private static final String[] LITERALS = {
    "1",
    "-1.5",
    "+.5e-3",
    "1.E2",
    "true",
    "false",
    "''",
    "'a\\'\\n'",
    "\"\\U0001F600\\t\"",
    "\"\"\"a\n\"\"b\\\"\"\"\"",
    "'''a'b'''",
    "'a'@en-GB",
    "'a'^^xsd:token",
    "'x'^^<urn:t>",
    "'01'^^xsd:int",
    "'#;.'"
  };

  private static String space(Generator random) {
    return random.pick(" ", " ", "\n", "\t", " # a <comment> \"\r\n");
  }

  private static String node(Generator random, int depth, boolean object) {
    return switch (random.number(depth == 0 ? 2 : 4)) {
      case 0 -> random.pick(RESOURCES);
      case 1 -> random.pick(object ? LITERALS : RESOURCES);
      case 2 -> "[" + properties(random, depth - 1) + "]";
      default ->
          "(" + node(random, depth - 1, true) + space(random) + node(random, depth - 1, true) + ")";
    };
  }

  private static String properties(Generator random, int depth) {
    return space(random)
        + random.pick("a", ":p", "<urn:q>")
        + space(random)
        + node(random, depth, true)
        + random.pick("", "," + node(random, depth, true))
        + (random.number(3) == 0 ? ";" + properties(random, depth) : random.pick("", " ;", ";;"));
  }

  private static void assertReadsLikeJena(String text, Lang notation, DataFormat format) {
    List<Graph> graphs = new ArrayList<>();
    DataReader.create()
        .withFormat(format)
        .forEach(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
            "a",
            document -> graphs.add(document.graph()));
    String written = RdfDomain.INSTANCE.print(Handles.open(graphs.get(0))).orElseThrow();
    assertTrue(
        RDFParser.fromString(text, notation)
            .checking(false)
            .toGraph()
            .isIsomorphicWith(RdfFixtures.jena(written)),
        text + "\n" + written);
  }

  @Test
  void readsAndWritesTheSameTriples() {
    Fixtures.forSeeds(
        200,
        random -> {
          // Some of the tokens lie across the end of the reader's buffer.
          StringBuilder text =
              new StringBuilder(
                  RdfFixtures.PREFIXES
                      + "@base <http://e.org/x/y> . @prefix true: <urn:t:>. prefix prefix: <z/>\n#"
                      + "-".repeat(random.number(2) * (65_200 + random.number(100)))
                      + "\n");
          for (int i = 0; i < 4; i++) {
            text.append(node(random, 2, false))
                .append(properties(random, 2))
                .append(random.pick(".\n", " . "));
          }
          assertReadsLikeJena(text.toString(), Lang.TURTLE, DataFormat.TURTLE);
          assertReadsLikeJena(
              RDFWriter.source(RdfFixtures.jena(text.toString()))
                  .format(RDFFormat.NTRIPLES)
                  .asString(),
              Lang.NTRIPLES,
              DataFormat.N_TRIPLES);
        });
  }

  @Test
  void aRepeatedTripleCountsOnceAmongMany() {
    String triples =
        IntStream.range(0, 40)
            .mapToObj(i -> ":a :p " + i + ", :o" + i + " .")
            .collect(Collectors.joining());
    assertTrue(
        RdfFixtures.shapes("[] sh:targetNode :a ; sh:path :p ; sh:minCount 80 ; sh:maxCount 80 .")
            .matches(RdfFixtures.data(triples + triples)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 :a :p <a b> . => 2:7 not valid Turtle: expected the > that ends this IRI
 :a :p 'open . => 2:7 not valid Turtle: this string is never closed
 :a :p 1 :b :p 2 . => 2:9 not valid Turtle: expected '.'
 :a xds:p 1 . => 2:4 not valid Turtle: the prefix 'xds:' is not declared; did you mean 'xsd'?
 :a :p [ :q 1 => 2:13 not valid Turtle: expected ']', but found the end of the file
 << :a :p 1 >> :q 2 . => 2:1 not valid Turtle: quoted triples
 """)
  void saysWhereTheFaultIs(String text, String expected) {
    GsqException e = assertThrows(GsqException.class, () -> RdfFixtures.data("\r\n" + text));
    String said = e.line() + ":" + e.column() + " " + e.problem();
    assertTrue(said.startsWith(expected), said);
  }
}
