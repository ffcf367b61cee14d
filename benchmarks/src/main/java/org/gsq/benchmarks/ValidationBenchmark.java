package org.gsq.benchmarks;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.OutputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.translator.DataReader;
import org.jspecify.annotations.Nullable;

/**
 * Compares validation of JSON Lines with networknt's validator and with ajv, reading and parsing
 * included, on one thread. All must count the same valid documents.
 */
final class ValidationBenchmark {
  private static final int ROUNDS = 5;

  /** Real documents are repeated until their file has so many bytes. */
  private static final int SIZE = 20_000_000;

  /** They are repeated less often if networknt would otherwise take longer than this. */
  private static final int MAX_MILLIS = 10_000;

  private final Path folder;
  private final @Nullable Path ajv;
  private final List<Double> overNetworknt = new ArrayList<>();
  private final List<Double> overAjv = new ArrayList<>();

  private ValidationBenchmark(Path folder, @Nullable Path ajv) {
    this.folder = folder;
    this.ajv = ajv;
  }

  /**
   * Takes {@code --ajv FOLDER} and folders that each hold a schema and its documents; without those
   * it makes its own.
   */
  static void run(List<String> args) throws IOException {
    boolean withAjv = args.size() >= 2 && args.get(0).equals("--ajv");
    List<String> cases = args.subList(withAjv ? 2 : 0, args.size());
    Path folder = Files.createTempDirectory("gsq");
    ValidationBenchmark benchmark =
        new ValidationBenchmark(folder, withAjv ? Path.of(args.get(1)).toAbsolutePath() : null);
    System.out.println(
        "| Documents | Size | networknt | ajv | GSQ | networknt / GSQ | ajv / GSQ |\n|---|--:|--:|--:|--:|--:|--:|");
    try {
      for (Workload workload : cases.isEmpty() ? Workload.all() : List.<Workload>of()) {
        benchmark.generated(workload);
      }
      for (String name : cases) {
        benchmark.real(Path.of(name));
      }
      System.out.println(
          "| geometric mean | | | | | "
              + mean(benchmark.overNetworknt)
              + " | "
              + mean(benchmark.overAjv)
              + " |");
    } finally {
      for (Path path : List.of(benchmark.schema(), benchmark.data(), folder)) {
        Files.deleteIfExists(path);
      }
    }
  }

  private Path schema() {
    return folder.resolve("schema.json");
  }

  private Path data() {
    return folder.resolve("documents.jsonl");
  }

  private void generated(Workload workload) throws IOException {
    Random random = new Random(1);
    Files.write(
        data(),
        IntStream.range(0, workload.documents())
            .mapToObj(id -> workload.document().apply(id, random))
            .toList());
    compare(workload.title(), Files.writeString(schema(), workload.schema()));
  }

  private void real(Path source) throws IOException {
    String documents = Files.readString(source.resolve(data().getFileName())).strip() + "\n";
    Path schema = source.resolve(schema().getFileName());
    Files.writeString(data(), documents);
    LongSupplier theirs = networknt(schema);
    long[] valid = {0};
    double millis = Timing.of(1, () -> valid[0] = theirs.getAsLong(), () -> {}).firstMillis();
    int copies = 1 + Math.min(SIZE / documents.length(), (int) (MAX_MILLIS / millis));
    Files.writeString(data(), documents.repeat(copies));
    compare(String.valueOf(source.getFileName()), schema);
  }

  /** Returns a task that counts the valid documents. */
  private LongSupplier networknt(Path schema) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder().formatAssertionsEnabled(false).build();
    var validator =
        SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12, builder -> builder.schemaRegistryConfig(config))
            .getSchema(mapper.readTree(schema.toFile()));
    return () -> {
      long valid = 0;
      try (BufferedReader lines = Files.newBufferedReader(data())) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          valid += validator.validate(mapper.readTree(line), OutputFormat.BOOLEAN) ? 1 : 0;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return valid;
    };
  }

  private void compare(String title, Path schema) throws IOException {
    Schema ours = Gsq.jsonSchema(schema);
    Reasoner reasoner = Reasoner.create();
    LongSupplier theirs = networknt(schema);
    long[] valid = new long[2];
    Timing timing =
        Timing.of(
            ROUNDS,
            () -> valid[0] = theirs.getAsLong(),
            () -> {
              valid[1] = 0;
              DataReader.create()
                  .forEach(
                      data(),
                      document ->
                          valid[1] +=
                              document.satisfies(ours, reasoner).verdict() == Verdict.HOLDS
                                  ? 1
                                  : 0);
            });
    if (valid[0] != valid[1] || valid[0] == 0) {
      throw new IllegalStateException(
          title + ": the counts of valid documents are " + Arrays.toString(valid));
    }
    OptionalDouble ajvMillis = ajvMillis(schema, valid[0]);
    overNetworknt.add(timing.firstMillis() / timing.secondMillis());
    ajvMillis.ifPresent(millis -> overAjv.add(millis / timing.secondMillis()));
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f MB | %.1f ms | %s | %.1f ms | %.2f | %s |%n",
        title,
        Files.size(data()) / 1e6,
        timing.firstMillis(),
        ajvMillis.isPresent()
            ? String.format(Locale.ROOT, "%.1f ms", ajvMillis.getAsDouble())
            : "n/a",
        timing.secondMillis(),
        timing.firstMillis() / timing.secondMillis(),
        ajvMillis.isPresent()
            ? mean(List.of(ajvMillis.getAsDouble() / timing.secondMillis()))
            : "n/a");
  }

  /** Runs ajv in Node.js, which times itself as {@link Timing} does. */
  private OptionalDouble ajvMillis(Path schema, long valid) throws IOException {
    if (ajv == null) {
      return OptionalDouble.empty();
    }
    ProcessBuilder command =
        new ProcessBuilder(
                "node",
                "--expose-gc",
                "-",
                schema.toString(),
                data().toString(),
                String.valueOf(ROUNDS))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    command.environment().put("NODE_PATH", ajv.resolve("node_modules").toString());
    Process node = command.start();
    try (InputStream script =
            requireNonNull(ValidationBenchmark.class.getResourceAsStream("ajv.js"));
        OutputStream in = node.getOutputStream()) {
      script.transferTo(in);
    }
    String said = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    if (!said.startsWith(valid + " ")) {
      throw new IllegalStateException(valid + " documents are valid, but ajv says: " + said);
    }
    return OptionalDouble.of(Double.parseDouble(said.substring(said.indexOf(' '))));
  }

  private static String mean(List<Double> ratios) {
    OptionalDouble logarithm = ratios.stream().mapToDouble(Math::log).average();
    return logarithm.isPresent()
        ? String.format(Locale.ROOT, "%.2f", Math.exp(logarithm.getAsDouble()))
        : "n/a";
  }
}
