package org.gsq.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.cli.internal.Console;
import org.gsq.cli.internal.GsqCommand;
import org.gsq.translator.ExportFormat;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The functions give on a cluster what the command gives for the same lines. */
@Timeout(300)
class GsqFunctionsTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Column VALUE = col("value");
  private static final String ORDER =
      """
      {"required": ["id", "items"],
       "properties": {"id": {"type": "integer"}, "note": {"maxLength": 3},
                      "items": {"items": {"$ref": "parts/item.yaml"}, "uniqueItems": true}}}""";
  private static final String ITEM =
      """
      required: [sku]
      properties:
        sku: {$ref: "https://example.org/sku.json"}
      """;

  @TempDir static Path home;
  private static SparkSession spark;
  private static List<String> lines;
  private static Dataset<Row> rows;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    spark = Cluster.start(home);
    Random random = new Random(1);
    lines = IntStream.range(0, 600).mapToObj(id -> order(id, random)).toList();
    rows =
        spark
            .createDataFrame(
                IntStream.range(0, lines.size())
                    .mapToObj(i -> RowFactory.create(i, lines.get(i)))
                    .toList(),
                new StructType()
                    .add("row", DataTypes.IntegerType)
                    .add("value", DataTypes.StringType))
            .repartition(6)
            .cache();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static String order(int id, Random random) {
    String items =
        IntStream.range(0, random.nextInt(4))
            .mapToObj(
                i ->
                    "{'sku':'"
                        + (random.nextInt(9) == 0 ? "x" : "S-")
                        + random.nextInt(9)
                        + "','price':"
                        + random.nextInt(200) / 2.0
                        + "}")
            .collect(Collectors.joining(","));
    String more =
        List.of(
                "",
                "",
                "",
                "",
                ",'note':'né😀'",
                ",'note':'too long'",
                ",'gift':null",
                ",",
                ",'id':1")
            .get(random.nextInt(9));
    return ("{'id':" + (id % 50 == 7 ? "'seven'" : id) + ",'items':[" + items + "]" + more + "}")
        .replace('\'', '"');
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private String command(List<String> data, String... args) throws IOException {
    StringWriter out = new StringWriter();
    List<String> all = new ArrayList<>(List.of(args));
    all.add(Files.write(folder.resolve("data.jsonl"), data).toString());
    GsqCommand.run(
        new Console(
            InputStream.nullInputStream(),
            new PrintWriter(out),
            new PrintWriter(new StringWriter()),
            false,
            false),
        all.toArray(String[]::new));
    return out.toString();
  }

  private List<JsonNode> answers(String... args) throws IOException {
    return JSON.readerFor(JsonNode.class).<JsonNode>readValues(command(lines, args)).readAll();
  }

  private static List<Row> results(Column function) {
    return rows.select(col("row"), function).collectAsList().stream()
        .sorted(Comparator.comparingInt(row -> row.getInt(0)))
        .map(row -> row.getStruct(1))
        .toList();
  }

  private static void assertVerdicts(List<JsonNode> expected, List<Row> actual) {
    List<String> verdicts = actual.stream().map(row -> row.<String>getAs("verdict")).toList();
    assertEquals(
        expected.stream().map(answer -> answer.get("verdict").asText()).toList(), verdicts);
    assertEquals(Set.of("holds", "fails", "error"), Set.copyOf(verdicts));
  }

  @Test
  void aSchemaTravelsWithItsReferences() throws IOException {
    List<Path> files =
        List.of(
            write("order.json", ORDER),
            write("parts/item.yaml", ITEM),
            write("remote/sku.json", "{\"pattern\": \"^S-\"}"));
    List<JsonNode> expected =
        answers(
            "validate",
            "--all",
            "--format=json",
            "--map=https://example.org/=" + folder.resolve("remote"),
            files.get(0).toString());
    SparkQuery schema =
        SparkQuery.load(
            Gsq.loader().withMapping("https://example.org/", folder.resolve("remote")),
            files.get(0),
            "");
    for (Path file : files) {
      Files.delete(file);
    }
    assertVerdicts(expected, results(GsqFunctions.validate(schema, VALUE)));
    List<Row> explained = results(GsqFunctions.explain(schema, VALUE));
    assertVerdicts(expected, explained);
    for (int i = 0; i < lines.size(); i++) {
      JsonNode answer = expected.get(i);
      List<String> violations = new ArrayList<>();
      answer
          .path("violations")
          .forEach(
              broken ->
                  violations.add(
                      broken.get("pointer").asText()
                          + " "
                          + broken.get("keyword").asText()
                          + " "
                          + broken.get("problem").asText()));
      assertEquals(
          violations,
          explained.get(i).<Row>getList(2).stream()
              .map(broken -> broken.get(0) + " " + broken.get(1) + " " + broken.get(2))
              .toList());
      if (answer.has("at")) {
        String reason = explained.get(i).getAs("reason");
        assertTrue(
            answer.get("reason").asText().contains(reason.replaceFirst("line 1, column ", ":")),
            reason);
      }
    }
  }

  @Test
  void itSelectsWhatTheCommandDoes() throws IOException {
    String path = "$.items[?@.price > 80]";
    write("noted.gsq", "query Noted = some(note)");
    Path file =
        write("queries.gsq", "import \"noted.gsq\"\nquery Wanted = Noted and some(id / < 300)");
    Map<String, SparkQuery> queries =
        Map.of(
            path,
            SparkQuery.jsonPath(path),
            "some(gift)",
            SparkQuery.parse("some(gift)"),
            file.toString(),
            SparkQuery.load(file));
    for (Map.Entry<String, SparkQuery> query : queries.entrySet()) {
      List<JsonNode> expected = answers("select", "--format=json", query.getKey());
      Column selection = GsqFunctions.select(query.getValue(), VALUE);
      assertVerdicts(expected, results(selection));
      assertEquals(
          expected.stream()
              .filter(answer -> answer.get("verdict").asText().equals("holds"))
              .count(),
          rows.where(selection.getField("selected")).count());
    }
  }

  @Test
  void itInfersWhatTheCommandDoes() throws IOException {
    List<JsonNode> answers = answers("select", "--format=json", "true");
    List<String> valid =
        IntStream.range(0, lines.size())
            .filter(i -> !answers.get(i).has("at"))
            .mapToObj(lines::get)
            .toList();
    Schema expected = Gsq.parse(command(valid, "infer")).schema("Inferred");
    Row row =
        rows.agg(
                GsqFunctions.infer(VALUE, "Order", ExportFormat.GSQ),
                GsqFunctions.infer(VALUE, "Order", ExportFormat.JSON_SCHEMA))
            .first();
    Row inferred = row.getStruct(0);
    assertEquals(
        List.of((long) valid.size(), (long) lines.size() - valid.size()),
        List.of(inferred.get(1), inferred.get(2)));
    assertTrue(inferred.getString(3).startsWith("line 1, column "), inferred::toString);
    for (Schema actual :
        List.of(
            Gsq.parse(inferred.getString(0)).schema("Order"),
            Gsq.parseJsonSchema(row.getStruct(1).getString(0)))) {
      assertEquals(
          Verdict.HOLDS,
          Reasoner.create().withJsonOnly(true).equivalent(expected, actual).verdict());
    }
  }

  @Test
  void eachGroupGetsItsOwnSchema() {
    List<Row> groups =
        rows.groupBy(VALUE.contains("gift").as("gift"))
            .agg(GsqFunctions.infer(VALUE, "Order", ExportFormat.GSQ))
            .collectAsList();
    assertEquals(2, groups.size());
    groups.forEach(
        group ->
            assertEquals(group.getBoolean(0), group.getStruct(1).getString(0).contains("gift")));
    assertEquals(
        RowFactory.create(null, 0L, 0L, null),
        rows.where("row < 0")
            .agg(GsqFunctions.infer(VALUE, "None", ExportFormat.GSQ))
            .first()
            .get(0));
  }

  @Test
  void aCellWithoutADocumentIsAnError() {
    SparkQuery any =
        SparkQuery.parseJsonSchema(
                Gsq.loader().withResolver(uri -> Optional.of("true")), "{\"$ref\": \"urn:any\"}")
            .withTimeout(Duration.ofSeconds(30));
    List<Column> cells =
        List.of(
            lit(null),
            lit(""),
            lit("1 2"),
            lit(new byte[] {'"', (byte) 0xff, '"'}),
            lit("\ufeff {}\r\n"));
    Row row =
        rows.select(
                cells.stream()
                    .map(cell -> GsqFunctions.validate(any, cell).getField("verdict"))
                    .toArray(Column[]::new))
            .first();
    assertEquals(RowFactory.create("error", "error", "error", "error", "holds"), row);
  }

  @Test
  void eachExecutorIsAProcessThatCompilesOnce() {
    SparkQuery query = SparkQuery.parse("some(id)");
    UDF1<Integer, String> where =
        row -> ProcessHandle.current().pid() + " " + System.identityHashCode(query.query());
    Set<String> seen = new HashSet<>();
    for (int job = 0; job < 3; job++) {
      results(struct(udf(where, DataTypes.StringType).apply(col("row"))))
          .forEach(row -> seen.add(row.getString(0)));
    }
    Set<String> processes =
        seen.stream().map(place -> place.replaceFirst(" .*", "")).collect(Collectors.toSet());
    assertEquals(processes.size(), seen.size());
    assertFalse(processes.contains(String.valueOf(ProcessHandle.current().pid())));
  }

  @Test
  void whatCannotTravelIsRefusedOnTheDriver() throws IOException {
    write("sample.json", "{}");
    Path withData = write("q.gsq", "import data \"sample.json\"\nquery Q = true");
    assertTrue(
        assertThrows(GsqException.class, () -> SparkQuery.load(withData))
            .problem()
            .contains("cannot travel"));
    Path dangling = write("order.json", ORDER);
    assertTrue(
        assertThrows(GsqException.class, () -> SparkQuery.load(dangling))
            .problem()
            .contains("cannot follow"));
  }
}
