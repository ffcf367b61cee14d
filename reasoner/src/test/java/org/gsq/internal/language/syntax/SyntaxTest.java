package org.gsq.internal.language.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gsq.Definitions;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\'',
      textBlock =
          """
      some(not a*) => some((not a)*)
      some(a / b | c / d+) => some(a / b | c / d+)
      some((a or b) and not c) => some((a or b) and not c)
      some((a or b)* / (c)) => some((a or b)* / c)
      some(a{2} / b{2,} / c{0,1} / d{1,3}, true) => some(a{2} / b{2,} / c? / d{1,3})
      some(to / count / query / one / length / `not`) => some(to / count / query / one / length / `not`)
      some(`first name` | first-name | `a\\`b`) => some(`first name` | first-name | `a\\`b`)
      some(1.0 | -1.5e3 | 1e40 | [0] | [] | null) => some(1 | -1500 | 1e40 | [0] | [] | null)
      count(>=1 and <2)!=3 => count(>= 1 and < 2) != 3
      true or false and not true implies true implies false iff true => true or false and not true implies true implies false iff true
      (true implies false) implies true => (true implies false) implies true
      true and mu X. some(a, X) or false => true and (mu X. some(a, X) or false)
      mu X. mu X. some(a, X) => mu X. mu X2. some(a, X2)
      only(length(1, _) or matches("\\\\d\\u0000")) => only(length(1, _) or matches("\\\\d\\u0000"))
      """)
  void readsAndPrints(String written, String printed) {
    assertEquals(printed, Query.parse(written).toString());
    assertEquals(printed, Query.parse(printed).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      query Q = some(a / b or c / d) => 1:22 => write '|'
      query Q = some(a or b*) => 1:18 => needs parentheses
      query Q = some(a* or b) => 1:19 => write '|'
      query Q = count(a / b) > 1 => 1:17 => only a single edge
      query Paper = true query Q = Papre => 1:30 => did you mean 'Paper'?
      query Q = some($strng) => 1:16 => did you mean '$string'?
      query Q = evry(a, true) => 1:11 => did you mean 'every'?
      qeury Q = true => 1:1 => did you mean 'query'?
      query Q = mu X. not X => 1:21 => odd number of negations
      query Q = mu X. count(to(X)) < 2 => 1:26 => odd number of negations
      query Q = mu X. every(to(X), true) => 1:26 => odd number of negations
      query Q = mu X. X implies true => 1:17 => odd number of negations
      query Q = nu X. count(to(X)) = 2 => 1:26 => both ways
      query Q = nu X. X iff true => 1:17 => both ways
      query A = B query B = A => 1:23 => (A -> B -> A)
      label L = $L => 1:11 => refers to itself
      schema S { r { require Q } } query Q = S => 1:40 => refers to itself
      schema S { r { a -> T } } schema T { r { a -> S } } => 1:47 => refers to itself
      schema S { root { a -> rot } } => 1:24 => did you mean 'root'?
      schema S { r { a -> string } } => 1:21 => did you mean '$string'?
      schema S { r { a -> Person or Org } } => 1:21 => one entry for each
      schema S { r { a -> Q } } query Q = true => 1:21 => is a query
      schema S { r { optinal a } } => 1:16 => did you mean 'optional'?
      schema S { r { a and to(true) } } => 1:22 => cannot stand in a label predicate
      schema S { r {} r {} } => 1:17 => two nodes named 'r'
      schema S { node {} } query Q = S.nod => 1:32 => did you mean 'node'?
      query Q = true schema Q { r {} } => 1:23 => defined twice
      label string = a => 1:7 => built in
      query Q = some(foaf:name) => 1:16 => the prefix 'foaf' is not declared
      query Q = some(matches("(")) => 1:24 => invalid regex
      query Q = some("\\q") => 1:17 => not a valid escape
      query Q = some("abc) => 1:16 => no closing "
      query Q = some(and) => 1:16 => needs backquotes
      query Q = some(1e999999) => 1:16 => exponent
      query Q = count(a) > 99999999999999999999 => 1:22 => above the limit
      query Q = count(a) > 1.5 => 1:22 => a whole number
      query Q = some(a{3,2}) => 1:17 => out of order
      query Q = some((a{1000}){1000}) => 1:16 => more than 100000 steps
      query Q = some(a => 1:17 => the end of the text
      graph G { a -> &x } => 1:16 => never defined
      graph G &x { a -> &x {} } => 1:19 => defined twice
      graph G { a -> b } => 1:16 => expected a target
      assert satisfies(H, true) => 1:18 => unknown graph 'H'
      import "absent.gsq" => 1:8 => no such file
      """)
  void saysWhatIsWrongAndWhere(String text, String place, String cause) {
    GsqException error = assertThrows(GsqException.class, () -> Gsq.parse(text));
    assertEquals(place, error.line() + ":" + error.column(), error.getMessage());
    assertTrue(error.problem().contains(cause), error.getMessage());
  }

  @Test
  void anErrorShowsItsLineWithACaret() {
    assertEquals(
        "<text>:2:25: unknown query, schema or variable 'Nope'; to test for a field, write some(Nope)\n  query Q = some(\"😀\") and Nope\n                          ^",
        assertThrows(
                GsqException.class, () -> Gsq.parse("# one\r\nquery Q = some(\"😀\") and Nope\r\n"))
            .getMessage());
  }

  @Test
  void keywordsServeAsFieldsAndDefinitionsComeInAnyOrder() {
    Definitions file =
        Gsq.parse(
            """
        query Q = S and some(ex:name) and some(times / $L)
        schema S { root { one, one one, optional -> any, some some, require, ex:name, times -> 3, import } }
        graph G { one, some, `http://example.org/name`, times -> 3 times 2, require }
        label L = 3
        prefix ex: "http://example.org/"
        """);
    assertTrue(file.query("Q").matches(file.graph("G")));
    assertEquals(file.toString(), Gsq.parse(file.toString()).toString());
  }

  @Test
  void whatIsPrintedReadsBackTheSame() {
    Fixtures.forSeeds(
        400,
        random -> {
          random.rich(random.number(2) == 0);
          Definitions first =
              Gsq.parse(
                  random.schema("S", Generator.Style.FULL)
                      + "query Q = S.n0 or "
                      + random.formula(4)
                      + " graph G "
                      + random.graph(6)
                      + " assert \"q\\n\": not contained(Q, S)");
          Definitions second = Gsq.parse(first.toString());
          assertEquals(first.toString(), second.toString());
          Compiler compiler = new Compiler();
          assertSame(
              compiler.node(Handles.open(first.query("Q")).node()),
              compiler.node(Handles.open(second.query("Q")).node()),
              first.toString());
          assertEquals(
              first.query("Q").matches(first.graph("G")),
              first.query("Q").matches(second.graph("G")));
        });
  }

  @Test
  void nestingIsLimitedForFormulasButNotForData() {
    assertTrue(
        Query.parse("some(a, ".repeat(9000) + "true" + ")".repeat(9000))
            .matches(Fixtures.graph("&1 { a -> &1 }")));
    assertTrue(
        assertThrows(GsqException.class, () -> Query.parse("not ".repeat(100_000) + "true"))
            .problem()
            .contains("nests more than"));
    Graph deep = Fixtures.graph("{ a -> ".repeat(200_000) + "{}" + "}".repeat(200_000));
    assertEquals(deep.toString(), Fixtures.graph(deep.toString()).toString());
  }

  @Test
  void importsAreRelativeSharedAndFreeOfCycles(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Files.writeString(
        folder.resolve("lib/base.gsq"),
        "prefix p: \"urn:\" query Base = some(p:a) assert satisfiable(false)");
    Files.writeString(folder.resolve("lib/more.gsq"), "import \"base.gsq\" query More = not Base");
    Path main =
        Files.writeString(
            folder.resolve("main.gsq"),
            "query More = true query Q = Other or Base and some(p:b) import \"lib/more.gsq\" as Other import \"lib/base.gsq\"");
    Definitions loaded = Gsq.load(main);
    assertEquals(List.of(), loaded.assertions());
    assertEquals(List.of("More", "Q"), loaded.queryNames());
    assertFalse(Gsq.parse(loaded.toString()).query("Q").matches(Fixtures.graph("{ `urn:a` }")));
    Files.writeString(folder.resolve("lib/base.gsq"), "import \"../main.gsq\"");
    assertTrue(
        assertThrows(GsqException.class, () -> Gsq.load(main))
            .problem()
            .startsWith("the imports form a cycle"));
  }
}
