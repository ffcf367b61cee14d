package org.gsq.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.OutputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.translator.DataReader;

/**
 * Compares validation of JSON Lines with networknt's validator, parsing included, on one thread.
 * Both must count the same.
 */
final class ValidationBenchmark {
  private static final int ROUNDS = 5;

  private ValidationBenchmark() {}

  /** Runs the workloads whose titles have all the words. */
  static void run(List<String> words) throws IOException {
    System.out.println("| Documents | networknt | GSQ | Ratio |\n|---|--:|--:|--:|");
    Path data = Files.createTempFile("gsq", ".jsonl");
    Path file = Files.createTempFile("gsq", ".json");
    try {
      for (Workload workload : Workload.all()) {
        if (!words.stream().allMatch(workload.title()::contains)) {
          continue;
        }
        Random random = new Random(1);
        Files.write(
            data,
            IntStream.range(0, workload.documents())
                .mapToObj(id -> workload.document().apply(id, random))
                .toList());
        compare(workload, Gsq.jsonSchema(Files.writeString(file, workload.schema())), data);
      }
    } finally {
      Files.delete(data);
      Files.delete(file);
    }
  }

  private static void compare(Workload workload, Schema ours, Path data) throws IOException {
    Reasoner reasoner = Reasoner.create();
    ObjectMapper mapper = new ObjectMapper();
    var theirs =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(mapper.readTree(workload.schema()));
    long[] valid = new long[2];
    Timing.of(
            ROUNDS,
            () -> {
              try (BufferedReader lines = Files.newBufferedReader(data)) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                  valid[0] += theirs.validate(mapper.readTree(line), OutputFormat.BOOLEAN) ? 1 : 0;
                }
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            () ->
                DataReader.create()
                    .forEach(
                        data,
                        document ->
                            valid[1] +=
                                reasoner.satisfies(document.graph(), ours).verdict()
                                        == Verdict.HOLDS
                                    ? 1
                                    : 0))
        .print(workload.title());
    if (valid[0] != valid[1] || valid[0] == 0) {
      throw new IllegalStateException(
          "the counts of valid documents are " + Arrays.toString(valid));
    }
  }
}
