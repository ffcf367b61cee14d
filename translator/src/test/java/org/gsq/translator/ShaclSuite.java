package org.gsq.translator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.shacl.ValidationReport;
import org.gsq.Change;
import org.gsq.Changes;
import org.gsq.Comparison;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The outside suites for SHACL. {@code .ci/run} starts it with their folder in {@code gsq.suites}.
 */
class ShaclSuite {
  private static final Path OUTSIDE = Path.of(System.getProperty("gsq.suites"), "outside");
  private static final String MANIFEST =
      "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
  private static final String TESTS = "http://www.w3.org/ns/shacl-test#";

  private static Resource get(Resource owner, String property) {
    return owner.getPropertyResourceValue(ResourceFactory.createProperty(property));
  }

  private static List<String> results(ValidationReport report) {
    Function<Node, String> name =
        node -> node == null ? "" : node.isBlank() ? "[]" : node.toString();
    return report.getEntries().stream()
        .map(
            entry ->
                entry.resultPath()
                    + Stream.of(
                            entry.focusNode(),
                            entry.value(),
                            entry.source(),
                            entry.sourceConstraintComponent(),
                            entry.severity().level())
                        .map(name)
                        .toList()
                        .toString())
        .sorted()
        .toList();
  }

  @Test
  void theCoreSuitePassesWhole() throws IOException {
    int count = 0;
    List<String> faults = new ArrayList<>();
    try (Stream<Path> files = Files.walk(OUTSIDE.resolve("shacl-core"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        Model manifest = RDFDataMgr.loadModel(file.toString());
        for (Resource test :
            manifest
                .listSubjectsWithProperty(manifest.createProperty(MANIFEST + "action"))
                .toList()) {
          Function<String, Path> part =
              name ->
                  Path.of(URI.create(get(get(test, MANIFEST + "action"), TESTS + name).getURI()));
          Schema shapes = Gsq.loader().schema(part.apply("shapesGraph"), "");
          List<String> reports = new ArrayList<>();
          DataReader.create()
              .forEach(
                  part.apply("dataGraph"),
                  data ->
                      reports.add(
                          Reasoner.create()
                              .satisfies(data.graph(), shapes)
                              .report()
                              .orElseThrow()));
          List<String> expected = results(ValidationReport.fromModel(manifest));
          List<String> found =
              results(ValidationReport.fromGraph(RdfFixtures.jena(reports.get(0))));
          if (!expected.equals(found)) {
            faults.add(file.getFileName() + ": " + expected + " but " + found);
          }
          count++;
        }
      }
    }
    System.out.println("SHACL core: " + count + " tests, " + faults.size() + " wrong");
    assertEquals(List.of(), faults);
    assertTrue(count > 90);
  }

  /** Jena refuses a node kind that does not exist, which GSQ ignores with a warning. */
  private static Shapes jena(Path file) {
    Model model = RDFDataMgr.loadModel(file.toString());
    model.remove(
        model
            .listStatements()
            .filterKeep(
                triple ->
                    triple.getPredicate().getLocalName().equals("nodeKind")
                        && !triple.getResource().getURI().contains("ns/shacl#"))
            .toList());
    return Shapes.parse(model.getGraph());
  }

  @ParameterizedTest
  @CsvSource({"1.2.1, 2.0.0", "2.0.0, 2.0.1", "2.0.1, 2.1.0", "2.1.0, 2.1.1"})
  void versionsOfDcatApAreComparedCompletelyWithConfirmedExamples(String old, String current) {
    Function<String, Path> file = version -> OUTSIDE.resolve("dcat-ap/shapes-" + version + ".ttl");
    Changes changes =
        Comparison.of(Reasoner.create())
            .withMode(Comparison.Mode.FULL)
            .compare(
                Gsq.loader().contract(file.apply(old), ""),
                Gsq.loader().contract(file.apply(current), ""));
    assertTrue(changes.isComplete(), changes.toString());
    Shapes before = jena(file.apply(old));
    Shapes after = jena(file.apply(current));
    for (Change change : changes.breaks()) {
      var example = RdfFixtures.jena(change.example().orElseThrow());
      assertEquals(
          List.of(change.isAllowedByOld(), !change.isAllowedByOld()),
          List.of(RdfFixtures.conforms(before, example), RdfFixtures.conforms(after, example)),
          change.toString());
    }
  }
}
