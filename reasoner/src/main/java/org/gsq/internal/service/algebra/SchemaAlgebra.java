package org.gsq.internal.service.algebra;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.service.oracle.Oracle;

/**
 * The operations on GSQ schemas. One object serves one operation, on a {@link DeepStack} and within
 * a budget.
 */
public final class SchemaAlgebra {
  private final Compiler compiler = new Compiler();
  private final VertexBuilder vertices = new VertexBuilder(compiler);
  private final Oracle oracle;
  private final Reduction reduction;

  public SchemaAlgebra(boolean json, Budget budget) {
    oracle =
        new Oracle(compiler.formulas(), compiler.formulas().constant(true), json, () -> budget);
    reduction = new Reduction(compiler, oracle);
  }

  public Definition intersect(Reference left, Reference right) {
    return write(
        title(left) + "And" + title(right),
        reduction.tidy(Constructions.product(vertices.read(left), vertices.read(right))));
  }

  public Definition union(Reference left, Reference right) {
    List<Vertex> sides =
        Stream.of(left, right)
            .filter(side -> !oracle.isImpossible(compiler.schemaNode(side).formula()))
            .map(side -> reduction.tidy(vertices.read(side)))
            .toList();
    return write(
        title(left) + "Or" + title(right),
        reduction.minimise(
            sides.isEmpty()
                ? vertices.read(left)
                : sides.stream().reduce(Constructions::sum).orElseThrow()));
  }

  public Definition determinise(Reference schema) {
    return write(
        title(schema),
        reduction.tidy(Constructions.deterministic(reduction.tidy(vertices.read(schema)))));
  }

  public Definition minimise(Reference schema) {
    return write(title(schema), reduction.minimise(vertices.read(schema)));
  }

  public Optional<DataGraph> fragment(DataGraph graph, Reference schema) {
    return Fragment.of(graph, vertices.read(schema), compiler);
  }

  /** Returns a schema as vertices, without the arcs that nothing can use. */
  public Vertex vertices(Reference schema) {
    return reduction.tidy(vertices.read(schema));
  }

  /** Returns the schema that some vertices make, with those merged that are alike. */
  public static Definition.OfSchema schema(String name, Vertex root) {
    return new SchemaWriter(name, Reduction.mergeAlike(root), false).schema();
  }

  private Definition write(String name, Vertex root) {
    Budget.current().check();
    oracle.requireNoFalseWitness();
    return new SchemaWriter(name, root, false).schema();
  }

  private static String title(Reference schema) {
    return schema.definition().name() + (schema.member() == null ? "" : "_" + schema.member());
  }
}
