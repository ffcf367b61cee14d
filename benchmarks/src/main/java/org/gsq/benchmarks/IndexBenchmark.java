package org.gsq.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.cli.internal.Console;
import org.gsq.cli.internal.GsqCommand;

/**
 * Compares {@code gsq select} with and without an index, on 100,000 JSON events of 20 kinds, as one
 * file of lines and as a file each. Only one kind, a hundredth of the events, can match.
 */
final class IndexBenchmark {
  private static final int DOCUMENTS = 100_000;
  private static final int KINDS = 20;
  private static final int ROUNDS = 9;
  private static final Duration WARM_UP = Duration.ofSeconds(10);
  private static final String QUERY =
      "some(kind / \"kind0\") and some(items / $index / price / > 990)";

  private static final String ITEM =
      "{\"sku\":\"S-%s\",\"name\":\"Article %s\",\"count\":%s,\"price\":%s.5,\"tags\":[\"new\",\"sale\"]}";
  private static final String EVENT =
      "{\"id\":%s,\"kind\":\"kind%s\",\"user\":{\"id\":%s,\"locale\":\"en\"},\"items\":[%s]}";

  private IndexBenchmark() {}

  static void run() throws IOException {
    Path folder = Files.createTempDirectory("gsq-index");
    try {
      Random random = new Random(1);
      List<String> events =
          IntStream.range(0, DOCUMENTS).mapToObj(id -> event(id, random)).toList();
      Files.write(folder.resolve("events.jsonl"), events);
      for (int id = 0; id < DOCUMENTS; id++) {
        Files.writeString(
            Files.createDirectories(folder.resolve("events/" + id / 1000)).resolve(id + ".json"),
            events.get(id));
      }
      Files.writeString(
          folder.resolve("kinds.gsq"),
          IntStream.range(0, KINDS)
              .mapToObj(
                  kind ->
                      "schema Kind"
                          + kind
                          + " { event { one kind -> \"kind"
                          + kind
                          + "\", one id -> $integer, one items -> items, ... } items { one [], $index -> { one price -> $number, ... } } }\n")
              .collect(Collectors.joining()));
      System.out.printf(
          "%d bytes a document%n%n| Collection | Scan | Index | Ratio |%n|---|--:|--:|--:|%n",
          Files.size(folder.resolve("events.jsonl")) / DOCUMENTS);
      measure("one JSON Lines file", folder, "events.jsonl");
      measure("100,000 files", folder, "events");
    } finally {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  static String event(int id, Random random) {
    String items =
        IntStream.range(0, 4 + random.nextInt(16))
            .mapToObj(
                item ->
                    ITEM.formatted(
                        random.nextInt(100_000),
                        random.nextInt(1000),
                        1 + random.nextInt(9),
                        random.nextInt(1000)))
            .collect(Collectors.joining(","));
    int kind = random.nextInt(100) == 0 ? 0 : 1 + random.nextInt(KINDS - 1);
    return EVENT.formatted(id, kind, random.nextInt(50_000), items);
  }

  private static void measure(String title, Path folder, String name) {
    String data = folder.resolve(name).toString();
    String index = folder.resolve("events.index").toString();
    gsq("index", data, "--under", folder.resolve("kinds.gsq").toString(), "-o", index);
    Set<String> answers = new HashSet<>();
    Runnable scan = () -> answers.add(gsq("select", QUERY, data));
    Runnable search = () -> answers.add(gsq("select", QUERY, data, "--index", index));
    Timing.of(ROUNDS, scan, search).print(title + ", after " + ROUNDS + " rounds");
    // A search runs its reasoning once, so a few rounds leave that code uncompiled.
    for (Runnable side : List.of(scan, search)) {
      long start = System.nanoTime();
      while (System.nanoTime() - start < WARM_UP.toNanos()) {
        side.run();
      }
    }
    Timing.of(ROUNDS, scan, search).print(title + ", warm");
    if (answers.size() != 1) {
      throw new IllegalStateException("the index changed the answers");
    }
  }

  private static String gsq(String... args) {
    StringWriter out = new StringWriter();
    if (GsqCommand.run(
            new Console(
                InputStream.nullInputStream(),
                new PrintWriter(out),
                new PrintWriter(out),
                false,
                false),
            args)
        != 0) {
      throw new IllegalStateException(out.toString());
    }
    return out.toString();
  }
}
