package org.gsq.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Checker;
import org.gsq.Definitions;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Label;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.transform.GraphPattern;
import org.gsq.transform.PatternMatcher;
import org.gsq.transform.Transformation;
import org.gsq.translator.DataFormat;
import org.gsq.translator.DataReader;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;

/**
 * What a fuzzer gives its input to. Any input must be read or be refused with a {@link
 * GsqException}, and what is read must survive being printed and read again.
 */
enum FuzzTarget {
  GSQ("gsq") {
    @Override
    void take(byte[] input) {
      // An import would read whatever file the fuzzer names.
      if (!text(input).contains("import")) {
        Definitions read = Gsq.parse(text(input));
        printsStably(
            Export.of(read).text(ExportFormat.GSQ),
            text -> Export.of(Gsq.parse(text)).text(ExportFormat.GSQ));
        Checker checker = BRIEF.checker();
        read.assertions().forEach(assertion -> sound(checker.check(assertion)));
      }
    }
  },
  JSON("json") {
    @Override
    void take(byte[] input) {
      for (Graph graph : graphs(input, DataFormat.JSON)) {
        printsStably(
            json(graph),
            text -> json(graphs(text.getBytes(StandardCharsets.UTF_8), DataFormat.JSON).get(0)));
      }
    }
  },
  LINES("jsonl") {
    @Override
    void take(byte[] input) {
      graphs(input, DataFormat.JSON_LINES).forEach(FuzzTarget::printsStably);
    }
  },
  JSONC("json", "/* a */ {\"b\": [1, \"//\",], // c") {
    @Override
    void take(byte[] input) {
      graphs(input, DataFormat.JSONC).forEach(FuzzTarget::printsStably);
    }
  },
  STREAM("json", "jsonl") {
    @Override
    void take(byte[] input) {
      graphs(input, DataFormat.JSON_STREAM).forEach(FuzzTarget::printsStably);
    }
  },
  YAML("yaml", "[&a {b: 1}, {<<: [*a, {c: 2}], b: 3}]") {
    @Override
    void take(byte[] input) {
      graphs(input, DataFormat.YAML).forEach(FuzzTarget::printsStably);
    }
  },
  TOML("a.'b' = [1_0.5e3, 2024-02-29 07:00:00Z, {c = \"\\u00e9\"}, 0xff]", "[[a.b]]") {
    @Override
    void take(byte[] input) {
      graphs(input, DataFormat.TOML).forEach(FuzzTarget::printsStably);
    }
  },
  OEM("oem") {
    @Override
    void take(byte[] input) {
      graphs(input, DataFormat.OEM).forEach(FuzzTarget::printsStably);
    }
  },
  /**
   * Data whose format has to be told from its start, which reaches our part of the other readers.
   */
  DATA("yaml", "xml", "ttl") {
    @Override
    void take(byte[] input) {
      if (!text(input).replace("\0", "").contains("import")) {
        graphs(input, null).forEach(FuzzTarget::printsStably);
      }
    }
  },
  SCHEMA("schema.json") {
    @Override
    void take(byte[] input) throws IOException {
      // A reference with a path would read whatever file the fuzzer names.
      if (!text(input).matches("(?s).*(\\.\\.|file:|\"/|\\\\[u/]|%2|\\x00).*")) {
        Path file = Files.write(Files.createTempDirectory("gsq").resolve("schema.json"), input);
        try {
          sound(BRIEF.satisfiable(Gsq.jsonSchema(file)));
        } finally {
          Files.delete(file);
          Files.delete(file.getParent());
        }
      }
    }
  },
  PATH("$.a[1:3]..b[?@.c < 2 && !match(@['d'], 'x+') || length(@) == $.e][*, 0]") {
    @Override
    void take(byte[] input) {
      sound(BRIEF.satisfiable(Query.jsonPath(text(input))));
    }
  },
  REGEX("^(?<n>[a-c\\d]+?)\\1(?=\\p{L}|\\u{1F600}){2,3}(?<!\\b.)$") {
    @Override
    void take(byte[] input) {
      sound(BRIEF.satisfiable(Query.parse("some(matches(" + Label.string(text(input)) + "))")));
    }
  },
  SHAPES("shapes.ttl") {
    @Override
    void take(byte[] input) throws IOException {
      // An import would read whatever file the fuzzer names.
      if (!text(input).matches("(?s).*(import|\\\\[uU]|\\x00).*")) {
        sound(
            BRIEF.satisfiable(
                Gsq.loader().query(new ByteArrayInputStream(input), Path.of("absent.ttl"), "")));
      }
    }
  },
  SPARQL("rq") {
    @Override
    void take(byte[] input) {
      Query query = Query.sparql(text(input));
      sound(BRIEF.satisfiable(query));
      if (BRIEF.analyze(List.of(query)).stream()
          .anyMatch(finding -> finding.message().contains("internal error"))) {
        throw new AssertionError("the analysis fails");
      }
    }
  },
  PATTERN("match") {
    @Override
    void take(byte[] input) {
      if (!text(input).contains("import")) {
        GraphPattern pattern = GraphPattern.parse(text(input));
        PatternMatcher matcher = PatternMatcher.of(SMALL, BRIEF);
        Object unused =
            pattern.buildsGraph()
                ? matcher.construct(pattern, 1000)
                : matcher.forEach(pattern, 100, row -> {});
        if (pattern.analyze(BRIEF).stream().anyMatch(finding -> finding.message().isBlank())) {
          throw new AssertionError("a finding has no message");
        }
      }
    }
  },
  UNCAL("uncal", "select {t: $t, $l} where {$l: {a*.b: $t}} in $db, $t in $db, $l != a") {
    @Override
    void take(byte[] input) {
      if (!text(input).contains("import")) {
        Transformation transformation = Transformation.parse(text(input));
        Graph view = transformation.apply(SMALL, BRIEF, 1000);
        if (transformation.range(BRIEF).admits(view).verdict() == Verdict.FAILS) {
          throw new AssertionError("a result lies outside the range");
        }
      }
    }
  };

  private static final Reasoner BRIEF = Reasoner.create().withTimeout(Duration.ofMillis(200));
  private static final Graph SMALL =
      Gsq.parse("graph G &1 { a -> &1, a -> { b -> 1 }, title -> \"x\", cites -> &1 }").graph("G");

  /**
   * Endings of the examples to start from; what has more than letters and dots is itself a start.
   */
  private final String starts;

  FuzzTarget(String... starts) {
    this.starts = String.join("\n", starts);
  }

  abstract void take(byte[] input) throws IOException;

  /** Throws if the input shows a fault. */
  final void run(byte[] input) throws IOException {
    try {
      take(input);
    } catch (GsqException e) {
      if (e.problem().isBlank() || e.problem().startsWith("internal error")) {
        throw e;
      }
    }
  }

  final List<byte[]> seeds(Path examples) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String start : starts.lines().toList()) {
      if (!start.matches("[a-z.]+")) {
        seeds.add(start.getBytes(StandardCharsets.UTF_8));
      }
      try (Stream<Path> files = Files.walk(examples)) {
        for (Path file :
            files.filter(path -> path.toString().endsWith("." + start)).sorted().toList()) {
          seeds.add(
              Files.readString(file)
                  .replaceAll("(?m)^import .*", "")
                  .getBytes(StandardCharsets.UTF_8));
        }
      }
    }
    return seeds;
  }

  private static String text(byte[] input) {
    return new String(input, StandardCharsets.UTF_8);
  }

  private static String json(Graph graph) {
    return Export.of(graph, "G").text(ExportFormat.JSON);
  }

  private static List<Graph> graphs(byte[] input, DataFormat format) {
    List<Graph> graphs = new ArrayList<>();
    DataReader reader =
        format == null ? DataReader.create() : DataReader.create().withFormat(format);
    reader.forEach(new ByteArrayInputStream(input), "-", document -> graphs.add(document.graph()));
    return graphs;
  }

  private static void sound(Answer answer) {
    if (answer.reason().orElse("").startsWith("internal error")) {
      throw new AssertionError(answer);
    }
  }

  private static void printsStably(Graph graph) {
    printsStably(graph.toString(), text -> Gsq.parse("graph G " + text).graph("G").toString());
  }

  private static void printsStably(String printed, UnaryOperator<String> reprint) {
    String again;
    try {
      again = reprint.apply(printed);
    } catch (GsqException e) {
      throw new AssertionError("what was printed cannot be read:\n" + printed, e);
    }
    if (!again.equals(printed)) {
      throw new AssertionError("printed as\n" + printed + "\nand then as\n" + again);
    }
  }
}
