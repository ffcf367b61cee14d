package org.gsq.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Engine;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.cli.Main;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.DataGraph;
import org.gsq.translator.DataReader;

/** Times reading, checking and subs on one input and on ten times as much, in a heap of 1 GB. */
final class ScaleBenchmark {
  private static final int EDGES = 10_000_000;
  private static final int SCHEMA_NODES = 20_000;
  private static final int ROUNDS = 3;

  /** So many of the orders have about a million edges. */
  private static final int ORDERS_PER_MILLION = 5_900;

  private ScaleBenchmark() {}

  /** Runs the parts that are named, or all. */
  static void run(List<String> parts) throws IOException {
    System.out.println("Heap: " + (Runtime.getRuntime().maxMemory() >> 20) + " MB\n");
    System.out.println(
        "| Work | Full size | A tenth | Ratio | Without the collector |\n|---|--:|--:|--:|--:|");
    if (parts.isEmpty() || parts.contains("documents")) {
      documents();
    }
    if (parts.isEmpty() || parts.contains("graphs")) {
      graphs("a mesh", RandomEdges::mesh);
      graphs("a random graph", RandomEdges::of);
    }
    if (parts.isEmpty() || parts.contains("schemas")) {
      schemas();
    }
  }

  /** The small input is run ten times over, or it would end before the collector had its share. */
  private static <T> void compare(String title, T full, T tenth, Consumer<T> work) {
    List<Double> large = new ArrayList<>();
    List<Double> small = new ArrayList<>();
    Timing both =
        Timing.of(
            ROUNDS,
            () -> large.add(withoutCollector(() -> work.accept(full))),
            () ->
                small.add(
                    withoutCollector(() -> Collections.nCopies(10, tenth).forEach(work)) / 10));
    System.out.println(
        new Timing(both.firstMillis(), both.secondMillis() / 10).row(title)
            + String.format(Locale.ROOT, " %.2f |", lateMedian(large) / lateMedian(small)));
  }

  /** Returns the milliseconds that a task takes, less those of the garbage collector. */
  private static double withoutCollector(Runnable task) {
    DoubleSupplier clock =
        () ->
            System.nanoTime() / 1e6
                - ManagementFactory.getGarbageCollectorMXBeans().stream()
                    .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                    .sum();
    double start = clock.getAsDouble();
    task.run();
    return clock.getAsDouble() - start;
  }

  private static double lateMedian(List<Double> times) {
    return times.stream().skip(ROUNDS).sorted().toList().get(ROUNDS / 2);
  }

  /** Times a whole command, in a new process with the same heap. */
  private static void compareCommands(
      String title, Path full, Path tenth, Function<Path, List<String>> arguments) {
    List<String> java =
        List.of(
            Processes.JAVA,
            "-XX:+UseSerialGC",
            "-Xmx1g",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    Consumer<Path> work =
        file ->
            Processes.run(Stream.concat(java.stream(), arguments.apply(file).stream()).toList());
    System.out.println(
        Timing.of(ROUNDS, () -> work.accept(full), () -> work.accept(tenth)).row(title) + " |");
  }

  private static void documents() throws IOException {
    Path folder = Files.createTempDirectory("gsq");
    Path schema =
        Files.writeString(
            folder.resolve("schema.json"),
            "{\"items\": " + Workload.all().get(0).schema().replace("[1-9][0-9]?", "[0-9]+") + "}");
    Path full = orders(folder.resolve("full.json"), EDGES / 1_000_000 * ORDERS_PER_MILLION);
    Path tenth = orders(folder.resolve("tenth.json"), EDGES / 10_000_000 * ORDERS_PER_MILLION);
    try {
      DataReader reader = DataReader.create();
      compare("reading JSON", full, tenth, reader::read);
      compareCommands(
          "`gsq validate` on it",
          full,
          tenth,
          file -> List.of("validate", schema.toString(), file.toString()));
      Graph large = reader.read(full);
      long edges =
          IntStream.range(0, large.nodeCount()).mapToLong(node -> large.edges(node).size()).sum();
      Query query = Query.parse("every(_*, no(price / < 0)) and no(_* / missing)");
      compare(
          String.format(Locale.ROOT, "checking that JSON, %,d edges", edges),
          large,
          reader.read(tenth),
          graph -> require(query.matches(graph)));
    } finally {
      for (Path path : List.of(full, tenth, schema, folder)) {
        Files.delete(path);
      }
    }
  }

  private static Path orders(Path file, int count) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int id = 0; id < count; id++) {
        out.append(id == 0 ? "[" : ",\n").append(IndexBenchmark.event(id, random));
      }
      out.append("]");
    }
    return file;
  }

  /** Both formulas have to look at every edge, and all their nodes are on cycles. */
  private static void graphs(String name, IntFunction<RandomEdges> source) {
    Graph full = source.apply(EDGES).graph();
    Graph tenth = source.apply(EDGES / 10).graph();
    Query schema =
        Gsq.parse(
                "schema S { n { (a or b or c or d or e or f or g or h) -> n, require count(a) < 50 } }")
            .schema("S");
    Query search = Query.parse("no(_* / missing)");
    compare(
        "for comparison, a bare breadth-first search of " + name,
        Handles.open(full),
        Handles.open(tenth),
        ScaleBenchmark::search);
    compare("a recursive schema on " + name, full, tenth, graph -> require(schema.matches(graph)));
    compare("`no(_* / missing)` on " + name, full, tenth, graph -> require(search.matches(graph)));
  }

  /** Shows what the machine's caches alone make of the larger graph. */
  private static void search(DataGraph graph) {
    int[] distances = new int[graph.nodeCount()];
    int[] queue = new int[graph.nodeCount()];
    distances[0] = 1;
    int end = 1;
    for (int i = 0; i < end; i++) {
      for (int edge = graph.firstEdge(queue[i]); edge < graph.endEdge(queue[i]); edge++) {
        if (distances[graph.target(edge)] == 0) {
          distances[graph.target(edge)] = distances[queue[i]] + 1;
          queue[end++] = graph.target(edge);
        }
      }
    }
    require(end == graph.nodeCount());
  }

  private static void schemas() throws IOException {
    IntFunction<String> text =
        nodes ->
            RandomSchema.text("Strict", nodes, false) + RandomSchema.text("Loose", nodes, true);
    String full = text.apply(SCHEMA_NODES);
    String tenth = text.apply(SCHEMA_NODES / 10);
    compare("reading two schemas of 20,000 nodes", full, tenth, Gsq::parse);
    Reasoner simulation = Reasoner.create().withEngine(Engine.SIMULATION);
    compare(
        "subs between them",
        Gsq.parse(full),
        Gsq.parse(tenth),
        file ->
            require(
                simulation.contained(file.schema("Strict"), file.schema("Loose")).verdict()
                    == Verdict.HOLDS));
    Path large = Files.writeString(Files.createTempFile("gsq", ".gsq"), full);
    Path small = Files.writeString(Files.createTempFile("gsq", ".gsq"), tenth);
    try {
      compareCommands(
          "`gsq contained` on them",
          large,
          small,
          file ->
              List.of("contained", "--engine", "simulation", file + "#Strict", file + "#Loose"));
    } finally {
      Files.delete(large);
      Files.delete(small);
    }
  }

  private static void require(boolean right) {
    if (!right) {
      throw new IllegalStateException("a wrong or unknown answer");
    }
  }
}
