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
  private static final int DOCUMENTS = 50_000;
  private static final int ROUNDS = 5;
  private static final String SCHEMA =
      """
      {"type": "object", "required": ["id", "kind", "items"], "additionalProperties": false, "properties": {
        "id": {"type": "integer", "minimum": 0},
        "kind": {"type": "string", "pattern": "^kind[1-9][0-9]?$"},
        "user": {"type": "object", "required": ["id"], "properties": {"id": {"type": "integer"}, "locale": {"enum": ["en", "de"]}}},
        "items": {"type": "array", "minItems": 1, "items": {"type": "object", "required": ["sku", "price"], "properties": {
          "sku": {"type": "string", "maxLength": 12}, "name": {"type": "string"}, "count": {"type": "integer", "minimum": 1},
          "price": {"type": "number", "minimum": 0}, "tags": {"type": "array", "items": {"type": "string"}}}}}}}
      """;

  private ValidationBenchmark() {}

  static void run() throws IOException {
    Random random = new Random(1);
    Path data =
        Files.write(
            Files.createTempFile("gsq", ".jsonl"),
            IntStream.range(0, DOCUMENTS)
                .mapToObj(id -> IndexBenchmark.event(id, random))
                .toList());
    Path file = Files.writeString(Files.createTempFile("gsq", ".json"), SCHEMA);
    try {
      Schema ours = Gsq.jsonSchema(file);
      Reasoner reasoner = Reasoner.create();
      ObjectMapper mapper = new ObjectMapper();
      var theirs =
          SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
              .getSchema(mapper.readTree(SCHEMA));
      long[] valid = new long[2];
      System.out.println("| Documents | networknt | GSQ | Ratio |\n|---|--:|--:|--:|");
      Timing.of(
              ROUNDS,
              () -> {
                try (BufferedReader lines = Files.newBufferedReader(data)) {
                  for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    valid[0] +=
                        theirs.validate(mapper.readTree(line), OutputFormat.BOOLEAN) ? 1 : 0;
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
          .print("50,000 events");
      if (valid[0] != valid[1]) {
        throw new IllegalStateException("the validators disagree: " + Arrays.toString(valid));
      }
    } finally {
      Files.delete(data);
      Files.delete(file);
    }
  }
}
