package org.gsq;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gsq.internal.base.Budget;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.Bisimulation;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.algebra.DistinguishingFormula;
import org.gsq.internal.service.algebra.SchemaAlgebra;
import org.gsq.internal.service.inference.DataGuideBuilder;

/**
 * Makes schemas from schemas, and compares and cuts down data graphs. What is made from a JSON
 * Schema means what it should on JSON documents. Each operation has the reasoner's timeout, and
 * throws a {@link GsqException} that {@link GsqException#isUnknown is unknown} if that or a limit
 * on its size is reached.
 */
public final class Algebra {
  private final Reasoner reasoner;

  private Algebra(Reasoner reasoner) {
    this.reasoner = reasoner;
  }

  /** Returns the operations, under this reasoner's settings. Its assumption plays no part. */
  public static Algebra of(Reasoner reasoner) {
    return new Algebra(reasoner.withAssumption(Query.TRUE));
  }

  /** Returns a schema that accepts a graph when both inputs accept it. */
  public Schema intersect(Schema left, Schema right) {
    return schema(algebra -> algebra.intersect(left.reference(), right.reference()), left, right);
  }

  /**
   * Returns a schema that admits all that either does. Without constraints it is the least such
   * schema. Its root has the edges of both roots, and the constraints that both guarantee, so it
   * may admit more. With a JSON Schema on either side, the union is exact.
   */
  public Schema union(Schema left, Schema right) {
    return schema(algebra -> algebra.union(left.reference(), right.reference()), left, right);
  }

  /**
   * Returns a schema in which no node has two entries for one label, and which admits all that the
   * given one does. Without constraints it is the least such schema.
   */
  public Schema determinize(Schema schema) {
    return schema(algebra -> algebra.determinise(schema.reference()), schema);
  }

  /**
   * Tells whether determinizing the schema admits nothing new. If it does, the witness shows what.
   */
  public Answer isDeterministic(Schema schema) {
    return reasoner.contained(determinize(schema), schema);
  }

  /**
   * Returns an equivalent schema without dead parts, equivalent nodes, or entries and constraints
   * that others imply.
   */
  public Schema minimize(Schema schema) {
    return schema(algebra -> algebra.minimise(schema.reference()), schema);
  }

  /**
   * Returns a part of a graph that conforms to the schema, or nothing if no part does. Without
   * constraints it is the largest such part. With them, earlier edges are preferred. The items of
   * an array close up.
   */
  public Optional<Graph> fragment(Graph graph, Schema schema) {
    return within(
            budget ->
                new SchemaAlgebra(Walk.domain(List.of(schema.node())), budget)
                    .fragment(Handles.open(graph), schema.reference()))
        .map(Graph::new);
  }

  /**
   * Returns a query without negation that the first graph satisfies and the second does not; empty
   * exactly if the second simulates the first.
   */
  public Optional<Query> simulationGap(Graph simulated, Graph simulating) {
    return gap(simulated, simulating, false);
  }

  /**
   * Returns a query without counts that the first graph satisfies and the second does not; empty
   * exactly if they are bisimilar.
   */
  public Optional<Query> bisimulationGap(Graph left, Graph right) {
    return gap(left, right, true);
  }

  private Optional<Query> gap(Graph left, Graph right, boolean bothWays) {
    return within(
            budget ->
                DistinguishingFormula.checked(
                    Handles.open(left), Handles.open(right), bothWays, budget))
        .map(Query::new);
  }

  /** Returns the smallest graph that is bisimilar to the given one. */
  public Graph minimize(Graph graph) {
    return new Graph(within(budget -> Bisimulation.quotient(Handles.open(graph), budget)));
  }

  /** Returns the strong DataGuide of some graphs, taken as one graph with all their roots. */
  public DataGuide dataGuide(List<Graph> graphs) {
    List<DataGraph> data = graphs.stream().map(Handles::open).toList();
    return new DataGuide(within(budget -> DataGuideBuilder.of(data, budget)), data);
  }

  /**
   * Returns a formula that just the graphs satisfy that conform to the schema, with a named query
   * for each of its nodes.
   */
  public Query characteristicQuery(Schema schema) {
    Domain domain = Walk.domain(List.of(schema.node()));
    return new Query(
        within(
            budget -> new SchemaAlgebra(domain, budget).characteristicQuery(schema.reference())));
  }

  private Schema schema(Function<SchemaAlgebra, Definition> operation, Schema... operands) {
    List<Node> trees = Arrays.stream(operands).map(Query::node).toList();
    return Schema.defined(
        within(budget -> operation.apply(new SchemaAlgebra(Walk.domain(trees), budget))));
  }

  private <T> T within(Function<Budget, T> operation) {
    return PublicApi.within(reasoner, operation);
  }
}
