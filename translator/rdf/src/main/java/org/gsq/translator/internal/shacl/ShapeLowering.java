package org.gsq.translator.internal.shacl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.logic.RdfFormulas;

/**
 * Lowers shapes to the schema graph. A target becomes a rule of a node that applies to every term.
 */
final class ShapeLowering {
  final RdfFormulas rdf;
  private final Formulas formulas;
  private final Formula always;
  private final ShapesGraph shapes;
  private final Map<ShaclShape, SchemaNode> nodes = new HashMap<>();
  private final Lazy<SchemaNode> everyTerm = new Lazy<>(this::newEveryTerm);

  ShapeLowering(ShapesGraph shapes, Formulas formulas) {
    this.shapes = shapes;
    this.formulas = formulas;
    this.rdf = RdfFormulas.of(formulas);
    this.always = formulas.constant(true);
    rdf.use(shapes.prefixes);
  }

  SchemaNode node(ShaclShape shape) {
    return nodes.computeIfAbsent(
        shape,
        key ->
            new SchemaNode(
                    () -> shape.uses().stream().map(this::node).toList(),
                    () -> rules(shape),
                    () -> shape.title.hashCode())
                .titled(
                    () -> shape.term.isIri() ? shape.title : "",
                    shape.position,
                    shape.term.isIri() && !shape.hasPath()
                        ? SchemaNode.Display.BOX
                        : SchemaNode.Display.COMPACT)
                .lacking(shape.unchecked));
  }

  /** Returns the meaning of a shape, once nothing is being solved. */
  Formula solved(ShaclShape shape) {
    return CharacteristicQuery.of(node(shape), formulas);
  }

  /** Returns the node for the whole shapes graph. */
  SchemaNode root() {
    List<Rule> rules =
        new ArrayList<>(
            List.of(new Rule.Here(frame("the root"), always, List.of(everyTerm.get()), false)));
    // A node that a target names is checked even if the graph has nothing about it.
    RdfGraph empty = RdfGraph.of(Set.of());
    for (ShaclShape shape : shapes.all) {
      for (ShaclShape.Target target : shape.targets) {
        if (target.kind().equals("targetNode")
            && !new ShapeValidator(empty).conforms(shape, empty.node(target.term()))) {
          Origin origin =
              origin(
                  shape,
                  target,
                  "there is nothing about "
                      + shapes.prefixes.show(target.term())
                      + ", which has to meet "
                      + shape.title);
          rules.add(new Rule.Check(origin, always, rdf.somewhere(rdf.is(target.term()))));
        }
      }
    }
    return SchemaNode.of(() -> rules)
        .titled(() -> "shapes", shapes.position, SchemaNode.Display.BOX)
        .lacking(shapes.unchecked);
  }

  private Origin frame(String caption) {
    return new Origin(
            "target",
            shapes.position,
            () -> "the targets apply to every node",
            (graph, node, edge) -> "")
        .captioned(() -> caption);
  }

  private SchemaNode newEveryTerm() {
    SchemaNode hub =
        SchemaNode.of(
            () ->
                List.of(
                    new Rule.Each(
                        frame("any predicate"),
                        always,
                        RdfFormulas.PREDICATES,
                        List.of(everyTerm.get()),
                        false)));
    return SchemaNode.of(
            () -> {
              List<Rule> rules = new ArrayList<>();
              for (ShaclShape shape : shapes.all) {
                for (ShaclShape.Target target : shape.targets) {
                  Origin origin = origin(shape, target, "this does not meet " + shape.title);
                  rules.add(
                      target.kind().equals("targetObjectsOf")
                          ? new Rule.Each(
                              origin,
                              always,
                              LabelSet.of(target.predicate()),
                              List.of(node(shape)),
                              false)
                          : new Rule.Here(origin, selects(target), List.of(node(shape)), false));
                }
              }
              rules.add(
                  new Rule.Each(
                      frame("any predicate"),
                      always,
                      RdfFormulas.ONWARD,
                      List.of(everyTerm.get()),
                      false));
              rules.add(
                  new Rule.Each(
                      frame("incoming triples"),
                      always,
                      RdfFormulas.HUB,
                      List.of(
                          hub.titled(
                              () -> "incoming", shapes.position, SchemaNode.Display.COMPACT)),
                      false));
              return rules;
            })
        .titled(() -> "any node", shapes.position, SchemaNode.Display.BOX);
  }

  /**
   * Returns the formula for a node that a target selects or, for {@code targetObjectsOf}, for its
   * subject.
   */
  Formula selects(ShaclShape.Target target) {
    return switch (target.kind()) {
      case "targetNode" -> rdf.is(target.term());
      case "targetClass" -> rdf.isInstance(target.term());
      default -> rdf.has(target.predicate());
    };
  }

  private static Origin origin(ShaclShape shape, ShaclShape.Target target, String problem) {
    return new Origin(
            "sh:" + target.kind(),
            target.position(),
            () -> target.text() + (shape.title.isEmpty() ? "" : " in " + shape.title),
            (graph, node, edge) -> problem)
        .captioned(target::text);
  }

  private List<Rule> rules(ShaclShape shape) {
    List<Rule> rules = new ArrayList<>();
    shape.constraints.forEach(constraint -> addRules(constraint, rules));
    return rules;
  }

  private void addRules(Constraint constraint, List<Rule> rules) {
    ShaclShape shape = constraint.shape;
    Origin origin = shapes.origin(constraint);
    Constant predicate = shape.path.plain();
    Component component = constraint.component;
    List<SchemaNode> used = constraint.shapes.stream().map(this::node).toList();
    // A break is looked for within the options only if they have more to them than tests of the
    // value itself.
    boolean choice =
        component == Component.OR
            && constraint.shapes.stream()
                .anyMatch(option -> option.hasPath() || !option.uses().isEmpty());
    if ((!shape.hasPath() || predicate != null)
        && (choice
            || component == Component.AND
            || component == Component.NODE
            || component == Component.PROPERTY)) {
      for (List<SchemaNode> options :
          choice ? List.of(used) : used.stream().map(List::of).toList()) {
        rules.add(
            predicate == null
                ? new Rule.Here(origin, always, options, false)
                : new Rule.Each(origin, always, LabelSet.of(predicate), options, false));
      }
    } else if (component == Component.CLOSED && !shape.hasPath()) {
      LabelSet others = RdfFormulas.PREDICATES.minus(LabelSet.of(constraint.predicates));
      // This always holds; it only makes each property that a later version drops a break of its
      // own.
      rules.add(
          new Rule.Check(
              origin, always, always, Rule.Role.PLAIN, LabelSet.of(constraint.predicates)));
      rules.add(
          new Rule.Check(
              origin,
              always,
              always,
              Rule.Role.PLAIN,
              LabelSet.SYMBOLS.minus(RdfFormulas.PREDICATES)));
      rules.add(new Rule.Each(origin, always, others, List.of(), false));
    } else {
      boolean selects =
          !shape.hasPath()
              && (component == Component.CLASS
                  || component == Component.DATATYPE
                  || component == Component.NODE_KIND);
      rules.add(
          new Rule.Check(
              origin,
              always,
              formula(constraint),
              selects ? Rule.Role.SELECTS : Rule.Role.PLAIN,
              LabelSet.NONE,
              constraint.uses().stream()
                  .map(inner -> Rule.Operand.mentioned(node(inner), formulas))
                  .toList()));
    }
  }

  /**
   * Returns the meaning of a constraint. The shapes that it uses must be solved, or be on its own
   * cycle.
   */
  Formula formula(Constraint constraint) {
    ConstraintFormulas own =
        new ConstraintFormulas(constraint, rdf, shape -> node(shape).formula());
    return own.isExact() ? own.necessary() : ConstraintClaim.of(constraint, this);
  }
}
