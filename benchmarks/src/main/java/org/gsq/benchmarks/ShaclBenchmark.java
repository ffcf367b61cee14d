package org.gsq.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shacl.Shapes;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.translator.DataReader;

/**
 * Compares validation of a DCAT catalogue with Jena's SHACL, on one thread. Both must list as many
 * results.
 */
final class ShaclBenchmark {
  private static final int DATASETS = 40_000;
  private static final int ROUNDS = 3;

  private ShaclBenchmark() {}

  static void run(List<String> shapeFiles) throws IOException {
    Path data = Files.createTempFile("gsq", ".ttl");
    try {
      write(data);
      System.out.println("| Work | Jena | GSQ | Ratio |\n|---|--:|--:|--:|");
      for (String file : shapeFiles) {
        compare(Path.of(file), data);
      }
    } finally {
      Files.delete(data);
    }
  }

  private static void compare(Path file, Path data) {
    Shapes theirs = Shapes.parse(RDFDataMgr.loadGraph(file.toString()));
    Schema ours = Gsq.loader().schema(file, "");
    long[] results = new long[2];
    Supplier<Graph> reading =
        () -> {
          List<Graph> graphs = new ArrayList<>();
          DataReader.create().forEach(data, document -> graphs.add(document.graph()));
          return graphs.get(0);
        };
    Consumer<org.apache.jena.graph.Graph> jena =
        graph -> results[0] = ShaclValidator.get().validate(theirs, graph).getEntries().size();
    Consumer<Graph> gsq =
        graph -> results[1] = Reasoner.create().satisfies(graph, ours).violations().size();
    Timing.of(
            ROUNDS,
            () -> jena.accept(RDFDataMgr.loadGraph(data.toString())),
            () -> gsq.accept(reading.get()))
        .print(file.getFileName() + ", reading and validating");
    var loaded = RDFDataMgr.loadGraph(data.toString());
    Graph read = reading.get();
    Timing.of(ROUNDS, () -> jena.accept(loaded), () -> gsq.accept(read))
        .print(
            String.format(
                Locale.ROOT,
                "validating alone: %,d triples, %,d results",
                loaded.size(),
                results[0]));
    if (results[0] != results[1]) {
      throw new IllegalStateException("the numbers of results are " + Arrays.toString(results));
    }
  }

  /** Writes datasets with two distributions each. One in a hundred has a fault. */
  private static void write(Path file) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          """
  @prefix dcat: <http://www.w3.org/ns/dcat#> . @prefix dct: <http://purl.org/dc/terms/> .
  @prefix foaf: <http://xmlns.com/foaf/0.1/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
  @prefix : <https://data.example.org/> .
  :catalog a dcat:Catalog ; dct:title "Catalogue"@en ; dct:description "All data"@en ; dct:publisher :agent0 .
  """);
      for (int i = 0; i < DATASETS; i++) {
        out.write(
            i >= 500 ? "" : ":agent%d a foaf:Agent ; foaf:name \"Office %<d\" .\n".formatted(i));
        out.write(
            """
   :catalog dcat:dataset :set%1$d .
   :set%1$d a dcat:Dataset ;
     dct:title "Dataset %1$d"@en, "Datensatz %1$d"@de ;
     dct:description "Figures on subject %2$d, gathered each month and checked by the publisher."@en ;
     dcat:keyword "topic %2$d", "region %3$d" ;
     dct:publisher :agent%3$d ;
     dct:issued %4$s ;
     dct:modified "2024-03-%5$02dT10:15:00Z"^^xsd:dateTime ;
     dcat:theme <http://publications.europa.eu/resource/authority/data-theme/T%5$d> ;
     dcat:distribution :set%1$d-0, :set%1$d-1 .
   """
                .formatted(
                    i,
                    random.nextInt(10_000),
                    random.nextInt(500),
                    random.nextInt(100) == 0
                        ? "\"soon\""
                        : LocalDate.ofEpochDay(random.nextInt(20_000))
                            .toString()
                            .transform(day -> '"' + day + "\"^^xsd:date"),
                    1 + random.nextInt(28)));
        for (int j = 0; j < 2; j++) {
          out.write(
              """
    :set%1$d-%2$d a dcat:Distribution ;
      dct:title "File %2$d of dataset %1$d"@en ;
      dcat:accessURL <https://data.example.org/files/%1$d/%2$d.csv> ;
      dct:format <http://publications.europa.eu/resource/authority/file-type/CSV> ;
      dct:license <https://creativecommons.org/licenses/by/4.0/> ;
      dcat:byteSize %3$d.0 .
    """
                  .formatted(i, j, random.nextInt(1_000_000)));
        }
      }
    }
  }
}
