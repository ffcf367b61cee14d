package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is not checked is said, and what is no schema never holds. */
class FalsePassTest {
  private static final String DRAFT_7 = "'$schema':'http://json-schema.org/draft-07/schema#'";

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text.replace('\'', '"')).toString();
  }

  private Run compare(String command, String old, String current, String... options)
      throws IOException {
    return Run.of(
        Stream.concat(
                Stream.of(command, file("old.json", old), file("new.json", current)),
                Stream.of(options))
            .toArray(String[]::new));
  }

  private static void assertSays(int status, String text, Run run) {
    assertEquals(status, run.status(), run.toString());
    assertTrue((run.out() + run.err()).contains(text), run.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      draft7 => {'$ref':'#/definitions/a','maxLength':3,'definitions':{'a':{}}} => 'maxLength' is ignored: in draft 7 nothing beside $ref
      draft4 => {'const':1} => 'const' is ignored: draft 4 has no such keyword
      draft2020-12 => {'dependencies':{'a':['b']}} => 'dependencies' is ignored
      draft2020-12 => {'type':'string','nullable':true} => it belongs to OpenAPI 3.0
      draft2020-12 => {'type':'string','maxlength':3} => did you mean 'maxLength'?
      draft2020-12 => {'type':'object','requried':['a']} => did you mean 'required'?
      draft2020-12 => {'type':'object','then':false} => no effect without 'if'
      openapi3.0 => {'type':'object','x-kubernetes-validations':[{'rule':'self.a > 0'}]} => only Kubernetes enforces it
      """)
  void everyCommandWarnsOfWhatWasMeantToApply(String dialect, String schema, String warning)
      throws IOException {
    String file = file("s.json", schema);
    assertSays(0, warning, Run.of("sat", file, "--dialect", dialect));
    assertSays(3, file + ":1:", Run.of("sat", file, "--dialect", dialect, "--strict"));
    assertSays(3, warning, Run.of("contained", file, file, "--dialect", dialect, "--strict"));
  }

  @Test
  void formatsAndWordingDrawNoWarning() throws IOException {
    Run run =
        Run.of(
            "sat",
            file(
                "s.json",
                "{'type':'string','format':'email','title':'T','x-min':1,'examples':[1]}"),
            "--strict");
    assertEquals(List.of(0, ""), List.of(run.status(), run.err()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      {'items':{'format':'date'}} => {'items':{'format':'uuid'}} => annotation => at /* replaces
      {'type':'string'} => {'type':'string','format':'uuid'} => annotation => is new at the root
      {'properties':{'a':{'type':'null'},'b':{}}} => {'properties':{'b':{}}} => dropped-property => /a is no longer declared
      {'type':'string','maxlen':3,'minlength':1} => {'type':'string','maxlen':3,'minlength':2} => misspelt-keyword => replaces
      """)
  void compatWarnsOfUncheckedChanges(String old, String current, String kind, String warning)
      throws IOException {
    assertSays(0, warning, compare("compat", old, current));
    assertSays(3, warning, compare("compat", old, current, "--strict"));
    Run json = compare("compat", old, current, "--format", "json");
    assertTrue(json.out().matches("(?s).*\"unchecked\":\\[\\{.*\"" + kind + "\".*"), json.out());
  }

  @Test
  void aChangeBehindAnIgnoredKeywordCounts() throws IOException {
    String schema =
        "{"
            + DRAFT_7
            + ",'$ref':'#/definitions/a','items':{'$ref':'#/definitions/b'},"
            + "'definitions':{'a':{'type':'array'},'b':{'maximum':%d}}}";
    assertSays(
        3, "has changed", compare("compat", schema.formatted(2), schema.formatted(1), "--strict"));
    assertSays(
        0, "is ignored", compare("compat", schema.formatted(2), schema.formatted(2), "--strict"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      {'type':'string','title':'a','x-a':1} => {'type':'string','title':'b','x-a':2,'examples':['c']}
      {'type':'array','items':{'format':'date'}} => {'type':'array','items':{'$ref':'#/$defs/d'},'$defs':{'d':{'format':'date'}}}
      {'anyOf':[{'type':'null'},{'type':'string','format':'date'}]} => {'anyOf':[{'type':'number'},{'anyOf':[{'type':'string','format':'date'},{'type':'null'}]}]}
      """)
  void rewordingAndRegroupingAreNoChanges(String old, String current) throws IOException {
    Run run = compare("compat", old, current, "--strict", "--format", "json");
    assertEquals(List.of(0, ""), List.of(run.status(), run.err()));
    assertFalse(run.out().contains("unchecked"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      contained => {'kind':'CustomResourceDefinition','spec':{'versions':[{'schema':{'openAPIV3Schema':{'type':'object'}}}]}} => "names" is missing
      contained => {'asyncapi':'2.6.0','components':{'schemas':{'Event':{'type':'object'}}}} => #/components/schemas/Event
      contained => {'type':'record','name':'A','fields':[]} => Avro
      contained => {'Order':{'type':'object','required':['a']}} => #/Order
      compat => {'name':'x','price':3} => plain data
      """)
  void whatIsNoSchemaIsRefused(String command, String text, String advice) throws IOException {
    assertSays(2, advice, compare(command, text, text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxItems", "maxLength", "maxProperties"})
  void hugeCountsKeepTheirOrder(String keyword) throws IOException {
    String large = "{'" + keyword + "':9223372036854775807}";
    String smaller = "{'" + keyword + "':2000000000000000000}";
    assertEquals(0, compare("contained", smaller, large).status());
    assertEquals(0, compare("equivalent", large, large).status());
    // The counterexample is too large to build.
    assertSays(3, "unknown", compare("contained", large, smaller));
    assertSays(3, "unknown", compare("contained", large, smaller, "--engine", "hermit"));
  }

  @Test
  void hugeLengthsInPathsKeepTheirOrder() {
    String path = "$[?length(@) > %d]";
    String large = path.formatted(9_000_000_000_000_000_000L);
    String smaller = path.formatted(2_000_000_000_000_000_000L);
    assertEquals(0, Run.of("contained", large, smaller).status());
    assertSays(3, "unknown", Run.of("contained", smaller, large));
  }

  @Test
  void eachVersionReadsItsOwnTree() throws IOException {
    String event = "{'$id':'https://example.com/t/a/b/event.json','$ref':'../../common/x/id.json'}";
    String old = file("v1/a/b/event.json", event);
    String current = file("v2/a/b/event.json", event);
    file("v1/common/x/id.json", "{'enum':[1,2]}");
    file("v2/common/x/id.json", "{'enum':[1]}");
    String toNew = "https://example.com/t/=" + folder.resolve("v2");
    assertSays(1, "accepts: 2", Run.of("compat", old, current));
    assertSays(1, "accepts: 2", Run.of("compat", old, current, "--map", toNew));
    assertEquals(0, Run.of("compat", old, current, "--old-map", toNew).status());

    String loose = file("loose.json", "{'$ref':'https://example.com/t/common/x/id.json'}");
    String toOld = "https://example.com/t/=" + folder.resolve("v1");
    assertSays(
        1, "accepts: 2", Run.of("compat", loose, loose, "--old-map", toOld, "--new-map", toNew));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      {'openapi':3.1,'S':{'const':1}} => /S => 1
      {'openapi':3.0,'S':{'const':1}} => /S => 0
      {'openapi':'3.1.0','jsonSchemaDialect':'http://json-schema.org/draft-04/schema#','S':{'const':1}} => /S => 0
      {'openapi':'3.0.3','S':{'$schema':'http://json-schema.org/draft-07/schema#','const':1}} => /S => 1
      {'$schema':'http://json-schema.org/draft-04/hyper-schema#','maximum':2,'exclusiveMaximum':true} => ~~ => 1
      {'$schema':'http://iglucentral.com/schemas/com.snowplowanalytics.self-desc/schema/jsonschema/1-0-0#','maximum':2,'exclusiveMaximum':true} => ~~ => 1
      """)
  void theNearestStatementPicksTheDialect(String text, String pointer, int status)
      throws IOException {
    Run run = Run.of("validate", file("s.json", text) + "#" + pointer, file("two.json", "2"));
    assertEquals(status, run.status(), run.toString());
  }

  @Test
  void aSchemaMayHaveAnyNameAndSyntaxOrComeFromAPipe() throws IOException {
    String wide = file("1-0-0", "{'enum':[1,2]}");
    Path packed = folder.resolve("packed.json.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write("{\"enum\":[1]}".getBytes(StandardCharsets.UTF_8));
    }
    for (String narrow :
        List.of(
            file("1-0-1", "{'enum':[1]}"),
            file("s.txt", "# a comment\nenum: [1]"),
            file("s.jsonc", "{'enum':[1,], // one\n}"),
            file("s.toml", "enum = [1]"),
            packed.toString(),
            Files.copy(packed, folder.resolve("packed")).toString(),
            "-")) {
      assertSays(1, "accepts: 2", Run.with("{\"enum\":[1]}", false, "compat", wide, narrow));
    }
    assertSays(0, "digraph", Run.of("export", wide, "--to", "dot"));
    String importer =
        file("i.gsq", "import '1-0-0' as A import 's.toml' as B assert contained(B, A)");
    assertSays(0, "holds", Run.of("check", importer));
  }

  @Test
  void theAlgebraSaysWhatItsResultLacks() throws IOException {
    String schema =
        file("s.json", "{'type':'array','uniqueItems':true,'items':{'items':{'format':'uuid'}}}");
    assertSays(0, "\"format\": \"uuid\" is gone at /*/*", Run.of("minimize", schema));
    assertSays(3, "\"uniqueItems\": true", Run.of("minimize", schema, "--strict"));
  }

  @Test
  void aRangeTakesItsSourcesFromAJsonSchema() throws IOException {
    String schema =
        file(
            "s.json",
            "{'type':'object','properties':{'a':{'enum':[1,2]}},'additionalProperties':false}");
    assertSays(
        0, "holds", Run.of("range", "$db", "--schema", schema, "--within", "no(b) and no(a / 3)"));
    assertSays(
        1,
        "source: { a -> 2 }",
        Run.of("range", "$db", "--schema", schema, "--within", "no(a / 2)"));
  }
}
