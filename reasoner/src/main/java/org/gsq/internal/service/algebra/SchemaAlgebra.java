package org.gsq.internal.service.algebra;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.WitnessCheck;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.compile.Labels;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.service.oracle.Oracle;

/**
 * The operations on schemas. One object serves one operation, on a {@link DeepStack} and within a
 * budget.
 */
public final class SchemaAlgebra {
  private final Compiler compiler = Compiler.forWriting();
  private final VertexBuilder vertices = new VertexBuilder(compiler);
  private final Domain domain;
  private final Oracle oracle;
  private final Reduction reduction;

  public SchemaAlgebra(Domain domain, Budget budget) {
    this.domain = domain;
    oracle =
        new Oracle(compiler.formulas(), compiler.formulas().constant(true), domain, () -> budget);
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
    String name = title(left) + "Or" + title(right);
    Definition sum =
        write(
            name,
            reduction.minimise(
                sides.isEmpty()
                    ? vertices.read(left)
                    : sides.size() == 1
                        ? sides.get(0)
                        : Constructions.sum(
                            sides.get(0), sides.get(1), reduction.sharedConditions(sides))));
    Formula either =
        compiler
            .formulas()
            .or(compiler.schemaNode(left).formula(), compiler.schemaNode(right).formula());
    if ((left.definition() instanceof Definition.OfSchema
            && right.definition() instanceof Definition.OfSchema)
        || sides.size() < 2
        || oracle.implies(compiler.schemaNode(Reference.to(sum, null)).formula(), either)) {
      return sum;
    }
    // Other languages have options at the root, so their users expect the exact union.
    Vertex root = new Vertex("root");
    root.arcs.addAll(Vertex.ANY.arcs);
    root.conditions.add(
        new Node.Or(List.of(use(title(left), sides.get(0)), use(title(right), sides.get(1)))));
    return write(name, root);
  }

  private Node use(String name, Vertex root) {
    return new Node.Use(Reference.to(write(name, root), null));
  }

  public Definition determinise(Reference schema) {
    Vertex root = vertices(schema);
    return write(
        title(schema),
        reduction.tidy(
            Constructions.deterministic(root, reduction.sharedConditions(List.of(root)))));
  }

  public Definition minimise(Reference schema) {
    return write(title(schema), reduction.minimise(vertices.read(schema)));
  }

  public Node characteristicQuery(Reference schema) {
    return CharacteristicText.of(title(schema), Reduction.mergeAlike(vertices.read(schema)));
  }

  public Optional<DataGraph> fragment(DataGraph graph, Reference schema) {
    domain.requirePlain("the algebra");
    domain.require(graph, "schema", Position.NOWHERE);
    Optional<DataGraph> part =
        Fragment.of(graph, vertices.read(schema), compiler, domain.hasUniqueKeys());
    if (part.isPresent()) {
      Problem problem =
          Problem.of(compiler.formulas(), compiler.schemaNode(schema).formula(), domain);
      WitnessCheck.require(problem, part.get(), "fragment", Budget.current());
    }
    return part;
  }

  /** Returns a schema as vertices, one for each of its nodes. */
  public Vertex verticesAsWritten(Reference schema) {
    return vertices.read(schema);
  }

  /** Returns a schema as vertices, without the arcs that nothing can use. */
  public Vertex vertices(Reference schema) {
    return reduction.tidy(vertices.read(schema));
  }

  /** Returns the schema that some vertices make, with those merged that are alike. */
  public static Definition.OfSchema schema(String name, Vertex root) {
    return new SchemaWriter(name, Reduction.mergeAlike(root), false, false).schema();
  }

  private Definition write(String name, Vertex root) {
    domain.requirePlain("the algebra");
    Budget.current().check();
    oracle.requireNoFalseWitness();
    Formulas formulas = compiler.formulas();
    boolean bare =
        !domain.equals(Domain.GRAPHS)
            && oracle.isImpossible(
                formulas.and(formulas.some(LabelSet.SCALARS), formulas.some(Labels.ANNOTATIONS)));
    return new SchemaWriter(name, root, false, bare).schema();
  }

  private static String title(Reference schema) {
    return schema.definition().name() + (schema.member() == null ? "" : "_" + schema.member());
  }
}
