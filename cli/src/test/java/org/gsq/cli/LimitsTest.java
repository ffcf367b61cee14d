package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input at and past each limit, in a heap of 64 MB. */
class LimitsTest {
  private static final int DEEP = 50_000;

  @TempDir Path folder;

  /** A file, and what the command must say about it. */
  private record Case(String name, String text, String says) {}

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String nested(String open, String inner, String close) {
    return open.repeat(DEEP) + inner + close.repeat(DEEP);
  }

  private static String aliases() {
    return "x0: &a0 [1]\n"
        + lines(60, i -> "x" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]");
  }

  private static String entities(int count, int copies) {
    return "<!DOCTYPE a [<!ENTITY e0 'ha'>"
        + lines(count, i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(copies) + "'>")
        + "]><a>&e"
        + count
        + ";</a>";
  }

  /** Runs one command on all the files. Each must get its line, whatever came before it. */
  private void check(String command, Case... cases) throws Exception {
    List<String> words = new ArrayList<>(List.of(Run.words(command)));
    for (Case file : cases) {
      Files.writeString(folder.resolve(file.name()), file.text());
      words.add(file.name());
    }
    String output = Child.run(folder, "-Xmx64m", words.toArray(String[]::new)).out();
    for (Case file : cases) {
      assertTrue(
          output.lines().anyMatch(line -> line.contains(file.says())),
          file.name() + " in\n" + output);
    }
    assertFalse(
        output.contains("internal error")
            || output.contains("java.lang")
            || output.contains("\tat "),
        output);
  }

  @Test
  void dataMayNestToAnyDepthAndShareItsParts() throws Exception {
    Case[] cases = {
      new Case("a.json", nested("{\"a\":", "1", "}"), "holds   a.json"),
      new Case("a.yaml", "- ".repeat(DEEP) + "1", "holds   a.yaml"),
      new Case("a.xml", nested("<a>", "1", "</a>"), "holds   a.xml"),
      new Case("a.ttl", "<u:s> <u:p> " + nested("[ <u:p> ", "1", " ]") + " .", "holds   a.ttl"),
      new Case("a.oem", nested("a: {", "b: 1", "}"), "holds   a.oem"),
      new Case("a.gsq", "graph G " + nested("{ a -> ", "1", "}"), "holds   a.gsq"),
      new Case("aliases.yaml", aliases(), "holds   aliases.yaml"),
      new Case("zeros.json", "[1, 1" + "0".repeat(99_999) + "]", "holds   zeros.json"),
      new Case(
          "colliding.json",
          "{"
              + lines(
                  1 << 15,
                  i ->
                      "\""
                          + Integer.toBinaryString(i + (1 << 16))
                              .replace("0", "Aa")
                              .replace("1", "BB")
                          + "\": 1,")
              + "\"z\": 1}",
          "holds   colliding.json")
    };
    check("validate 'some(_* / (1 | \"1\")) and no(_* / missing)'", cases);
  }

  @Test
  void dataPastALimitIsRefusedByName() throws Exception {
    String huge = "\"" + "a".repeat(70_000_000) + "\"";
    check(
        "validate true",
        new Case(
            "wide.xml",
            entities(11, 10),
            "wide.xml:12: the entity &e7; is past the limit of 10000000 expansions"),
        new Case(
            "deep.xml", entities(2_000, 1), "the entity &e1000; is past the limit of 1000 levels"),
        new Case("large.json", huge, "large.json: too large to read: memory limit"),
        new Case("large.jsonl", "1\n" + huge + "\n2\n", "large.jsonl:2: too large to read"),
        new Case("after.jsonl", "1e100001\n2\n", "holds   after.jsonl:2"),
        new Case(
            "exponent.json",
            "1e-100001",
            "exponent.json:1:1: the exponent of a number must lie between"),
        new Case(
            "digits.json",
            "0." + "7".repeat(2_000_000),
            "digits.json:1:1: a number may have at most 200000 digits"),
        new Case(
            "digits.yaml",
            "0x" + "f".repeat(300_000),
            "digits.yaml:1:1: a number may have at most"));
  }

  @Test
  void definitionsPastALimitAreRefusedByName() throws Exception {
    check(
        "analyze",
        new Case(
            "brackets.gsq",
            "query Q = " + nested("(", "true", ")"),
            "brackets.gsq:1:10012: this nests more than 10000"),
        new Case(
            "count.gsq",
            "query Q = count(a) > " + "9".repeat(2_000_000),
            "count.gsq:1:22: this number is above the limit"),
        new Case(
            "path.gsq",
            "query Q = some(a{1000}{1000})",
            "path.gsq:1:16: with its repetitions written out"),
        new Case(
            "groups.gsq",
            "query Q = some(matches(\"" + nested("(", "a", ")") + "\"))",
            "groups nest more than 200 deep"),
        new Case("large.gsq", "# " + "a".repeat(70_000_000), "large.gsq: too large to read"),
        new Case(
            "deep.json",
            nested("{\"not\":", "{}", "}"),
            "deep.json:1:69995: this nests more than 10000"),
        new Case(
            "one.gsq",
            "import \"two.gsq\"",
            "the imports form a cycle: one.gsq -> two.gsq -> one.gsq"),
        new Case(
            "two.gsq",
            "import \"one.gsq\"",
            "the imports form a cycle: two.gsq -> one.gsq -> two.gsq"),
        new Case(
            "cycle.json",
            "{\"$ref\": \"#/$defs/a\", \"$defs\": {\"a\": {\"$ref\": \"#/$defs/b\"}, \"b\": {\"$ref\": \"#/$defs/a\"}}}",
            "never moves into the data: \"#/$defs/a\", \"#/$defs/b\""));
  }

  @Test
  void aQuestionPastALimitIsUnknown() throws Exception {
    Files.writeString(folder.resolve("constant.yaml"), aliases() + "const: *a60");
    check(
        "check --no-warnings",
        new Case(
            "automaton.gsq",
            "assert satisfiable(some(matches(\"((a{1000}){1000}){1000}\")))",
            "its regexes are too large"),
        new Case(
            "document.gsq",
            "import \"constant.yaml\" as C\nassert satisfiable(C)",
            "more than 10000000 parts"),
        new Case("memory.gsq", "assert satisfiable(some(a{99000}))", "memory limit of"),
        new Case(
            "after.gsq",
            "assert \"the next question\": satisfiable(true)",
            "holds   the next question"));
  }

  @Test
  void whatIsSharedIsNotWrittenOutWithoutEnd() throws Exception {
    check(
        "export --to json",
        new Case("aliases.yaml", aliases(), "past the limit of 100000000 values"));
    check(
        "export --to functional", new Case("schema.yaml", aliases() + "const: *a60", "SubClassOf"));
  }
}
