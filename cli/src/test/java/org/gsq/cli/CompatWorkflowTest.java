package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What surrounds a comparison: git, folders, baselines and reports. */
class CompatWorkflowTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text.replace('\'', '"')).toString();
  }

  private static void assertSays(int status, String text, Run run) {
    assertEquals(status, run.status(), run.toString());
    assertTrue((run.out() + run.err()).contains(text), run.toString());
  }

  private void git(String line) throws IOException, InterruptedException {
    String[] command =
        Run.words(
            "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false " + line);
    assertEquals(0, new ProcessBuilder(command).directory(folder.toFile()).start().waitFor());
  }

  @Test
  void theOldVersionAndItsReferencesComeFromGit() throws Exception {
    String schema = file("api/s.json", "{'$ref':'../common/n.json'}");
    file("common/n.json", "{'enum':[1,2]}");
    git("init -q");
    git("add .");
    git("commit -q -m first");
    assertSays(0, "holds", Run.of("compat", "--base", "HEAD", schema));
    file("common/n.json", "{'enum':[1]}");
    assertSays(1, "accepts: 2", Run.of("compat", "--base", "HEAD", schema));
    assertSays(
        0,
        "counts as new",
        Run.of("compat", "--base", "HEAD", file("api/t.json", "{'type':'null'}")));
    assertSays(2, "nowhere", Run.of("compat", "--base", "nowhere", schema));
  }

  @Test
  void foldersAreComparedFileByFile() throws IOException {
    file("old/a.json", "{'type':'number'}");
    file("old/sub/b.json", "{'type':'object'}");
    file("old/data.json", "[1]");
    file("new/a.json", "{'type':'integer'}");
    file("new/c.json", "{'type':'object'}");
    Run run = Run.of("compat", folder + "/old", folder + "/new");
    assertSays(1, "is not of type integer", run);
    assertSays(1, "has no such file", run);
    assertSays(1, "2 fail", run);
  }

  @Test
  void theLastVersionIsComparedWithEachEarlierOne() throws IOException {
    String first = file("1.json", "{'enum':[1,2]}");
    Run run =
        Run.of("compat", first, file("2.json", "{'enum':[1]}"), file("3.json", "{'enum':[1,3]}"));
    assertSays(1, "fails   backward from " + first, run);
    assertSays(1, "1 holds, 1 fails", run);
  }

  @Test
  void aTolerantReaderIgnoresWhatItDoesNotDeclare() throws IOException {
    String old =
        file("old.json", "{'properties':{'a':{'maximum':9},'b':{}},'additionalProperties':false}");
    String current = "{'properties':{'a':{'maximum':%d}},'additionalProperties':false}";
    assertEquals(1, Run.of("compat", old, file("new.json", current.formatted(9))).status());
    assertEquals(
        0,
        Run.of("compat", old, file("new.json", current.formatted(9)), "--tolerant-reader")
            .status());
    assertSays(
        1,
        "maximum",
        Run.of("compat", old, file("new.json", current.formatted(5)), "--tolerant-reader"));
  }

  @Test
  void aTolerantReaderIgnoresWhatManyOverlappingPatternsLeave() throws IOException {
    String old =
        file(
            "old.json",
            "{'type':'object','properties':{'a':{},'z':{}},'additionalProperties':false}");
    String options =
        "abcdefg".replaceAll("\\w", ",{'patternProperties':{'$0':{'type':'null'}}}").substring(1);
    String current = file("new.json", "{'anyOf':[" + options + "],'unevaluatedProperties':false}");
    assertSays(1, "2 fail", Run.of("compat", old, current));
    assertEquals(0, Run.of("compat", old, current, "--tolerant-reader").status());
    assertSays(0, "patternProperties", Run.of("export", current + "#", "--to", "json-schema"));
  }

  @Test
  void namesMayReferToTheirOwnSchema() throws IOException {
    String schema = "{'propertyNames':{'$ref':'#'},'maxLength':%d}";
    assertSays(
        1,
        "maxLength",
        Run.of(
            "compat",
            file("old.json", schema.formatted(3)),
            file("new.json", schema.formatted(2))));
  }

  @Test
  void aBaselineAcceptsKnownBreaksAlone() throws IOException {
    String text = "{'properties':{'a':{'maximum':%d},'b':{'maximum':%d}}}";
    String old = file("old.json", text.formatted(9, 9));
    String current = file("new.json", text.formatted(5, 9));
    Path baseline = folder.resolve("gsq.baseline");
    String option = "--baseline=" + baseline;
    assertEquals(0, Run.of("compat", old, current, option, "--update-baseline").status());
    Files.writeString(baseline, "\ufeff" + Files.readString(baseline).replace("\n", "\r\n"));
    assertSays(0, "the baseline accepts 1 break", Run.of("compat", old, current, option));
    Run more = Run.of("compat", old, file("new.json", text.formatted(5, 5)), option);
    assertSays(1, "at /b", more);
    assertFalse(more.out().contains("at /a"));
    assertSays(0, "did not come up", Run.of("compat", old, old, option));
    assertSays(
        2,
        "gsq.baseline:2",
        Run.of("compat", old, old, "--baseline", file("gsq.baseline", "# gsq baseline 1\nno id")));
  }

  @ParameterizedTest
  @CsvSource({
    "sarif, gsqBreak/v1, invalid-data",
    "junit, <failure, <failure",
    "markdown, backward, d.json"
  })
  void breaksAndViolationsGoIntoReports(String format, String forBreak, String forData)
      throws IOException {
    String current = file("new.json", "{'enum':[1]}");
    Path page = folder.resolve("page.html");
    assertSays(
        1,
        forBreak,
        Run.of(
            "compat",
            file("old.json", "{'enum':[1,'<script>']}"),
            current,
            "--format",
            format,
            "--report",
            page.toString()));
    assertTrue(Files.readString(page).contains("&lt;script&gt;"));
    assertSays(1, forData, Run.of("validate", current, file("d.json", "2"), "--format", format));
  }

  @Test
  void validationListsEveryViolation() throws IOException {
    String schema =
        file(
            "s.json",
            "{'properties':{'name':{},'pet':{'oneOf':[{'required':['is'],'properties':{'is':{'const':'cat'}}},{'required':['is'],'properties':{'is':{'const':'dog'}}}]}},'additionalProperties':false}");
    Run run =
        Run.of("validate", "--all", schema, file("d.json", "{'pet':{'is':'cow'},\n'nmae':1}"));
    assertSays(1, "\"cow\" is not one of [\"cat\", \"dog\"]", run);
    assertSays(1, "(line 2)", run);
    assertSays(1, "did you mean 'name'?", run);
  }

  @Test
  void inferenceWritesAJsonSchemaWithMapsForNumericKeys() throws IOException {
    String schema = folder.resolve("x.schema.json").toString();
    assertEquals(
        0,
        Run.of("infer", file("d.json", "{'byId':{'17':{'n':1},'23':{'n':2}}}"), "-o", schema)
            .status());
    assertEquals(0, Run.of("validate", schema, file("e.json", "{'byId':{'99':{'n':3}}}")).status());
    assertEquals(
        1, Run.of("validate", schema, file("e.json", "{'byId':{'99':{'n':'x'}}}")).status());
  }
}
