package org.gsq.translator;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.sparql.exec.QueryExec;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;

/** Reads shapes, queries and RDF from text, and asks Apache Jena about them. */
final class RdfFixtures {
  static final String PREFIXES =
      """
 PREFIX : <http://e.org/> PREFIX sh: <http://www.w3.org/ns/shacl#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> \
 """;

  static final Reasoner REASONER = Reasoner.create().withTimeout(Duration.ofSeconds(20));

  private RdfFixtures() {}

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }

  static Schema shapes(String text) {
    return shapes(text, "");
  }

  static Schema shapes(String text, String name) {
    return (Schema) Gsq.loader().query(stream(PREFIXES + text), Path.of("shapes.ttl"), name);
  }

  static Query query(String text) {
    return Query.sparql(PREFIXES + text);
  }

  static Graph data(String text) {
    List<Graph> graphs = new ArrayList<>();
    DataReader.create()
        .forEach(stream(PREFIXES + text), "data.ttl", document -> graphs.add(document.graph()));
    return graphs.get(0);
  }

  static org.apache.jena.graph.Graph jena(String text) {
    return RDFParser.fromString(PREFIXES + text, Lang.TURTLE).checking(false).toGraph();
  }

  static Shapes jenaShapes(String text) {
    return Shapes.parse(jena(text));
  }

  static boolean conforms(Shapes shapes, org.apache.jena.graph.Graph data) {
    return ShaclValidator.get().validate(shapes, data).conforms();
  }

  /** Returns the different rows of a query, by Jena's ARQ. */
  static Set<List<Node>> rows(String query, org.apache.jena.graph.Graph data) {
    var parsed = QueryFactory.create(PREFIXES + query);
    Set<List<Node>> rows = new HashSet<>();
    try (QueryExec run =
        QueryExec.graph(data)
            .query(parsed)
            .set(org.apache.jena.query.ARQ.optimization, false)
            .build()) {
      run.select()
          .forEachRemaining(
              row -> rows.add(parsed.getProjectVars().stream().map(row::get).toList()));
    }
    return rows;
  }
}
