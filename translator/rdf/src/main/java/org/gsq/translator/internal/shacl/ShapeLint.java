package org.gsq.translator.internal.shacl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.service.oracle.Justifier;
import org.gsq.internal.service.oracle.Oracle;
import org.gsq.translator.internal.rdf.logic.RdfDomain;
import org.gsq.translator.internal.rdf.logic.RdfFormulas;

/** Finds the mistakes in a shapes graph, by proof. */
final class ShapeLint {
  private final ShapesGraph shapes;
  private final Compiler compiler = new Compiler();
  private final Formulas formulas = compiler.formulas();
  private final Supplier<Budget> budgets;
  private final ShapeLowering lowering;
  private final RdfFormulas rdf;
  private final Oracle oracle;

  /**
   * For the questions that constraints beyond trees often leave open, and whose answers matter
   * less.
   */
  private final Oracle lenient;

  private final List<Remark> findings = new ArrayList<>();
  private final Set<ShaclShape> dead = new HashSet<>();
  private final Set<Constraint> idle = new HashSet<>();

  ShapeLint(ShapesGraph shapes, Supplier<Budget> budgets) {
    this.shapes = shapes;
    this.budgets = budgets;
    this.lowering = new ShapeLowering(shapes, formulas);
    this.rdf = lowering.rdf;
    this.oracle = new Oracle(formulas, rdf.always(), RdfDomain.INSTANCE, budgets);
    this.lenient = new Oracle(formulas, rdf.always(), RdfDomain.INSTANCE, budgets);
  }

  List<Remark> run(List<ShaclShape> some) {
    shapes.allUnchecked().stream()
        .filter(constraint -> constraint.kind().endsWith("-keyword"))
        .forEach(
            constraint ->
                report(constraint.position(), constraint.kind(), ShapesGraph.warning(constraint)));
    for (ShaclShape shape : Components.reach(some, ShaclShape::uses)) {
      if (oracle.isImpossible(lowering.solved(shape))) {
        if (shape.uses().stream().noneMatch(dead::contains) && !isBan(shape)) {
          report(
              shape.position,
              "never-matches",
              "no node can meet " + name(shape),
              lowering.node(shape),
              rdf.always());
        }
        dead.add(shape);
      } else if (!findDeadValues(shape)) {
        findRedundant(shape);
      }
    }
    SchemaNode root = lowering.root();
    Formula whole = CharacteristicQuery.of(root, formulas);
    boolean hopeless = oracle.isImpossible(whole);
    for (ShaclShape shape : hopeless ? List.<ShaclShape>of() : some) {
      for (ShaclShape.Target target : shape.targets) {
        Formula instance = rdf.subject(lowering.selects(target));
        if (!target.kind().equals("targetNode")
            && !isBan(shape)
            && oracle.isImpossible(formulas.and(whole, instance))) {
          report(
              target.position(),
              "dead-target",
              "a graph that conforms can have nothing for " + target.text(),
              root,
              instance);
        }
      }
    }
    findings.sort(
        Comparator.comparing((Remark finding) -> finding.position().file())
            .thenComparingInt(finding -> finding.position().offset()));
    oracle.doubt().ifPresent(reason -> report(Position.NOWHERE, "incomplete", reason));
    return findings;
  }

  private static String name(ShaclShape shape) {
    return shape.term.isIri()
        ? shape.title
        : shape.hasPath() ? "the shape for " + shape.title : "this shape";
  }

  /** What is false on its face was meant to be. */
  private boolean isBan(ShaclShape shape) {
    return shape.constraints.stream()
        .anyMatch(
            constraint ->
                constraint.uses().stream().allMatch(used -> used.constraints.isEmpty())
                    && !constraint.component.isCount()
                    && lowering.formula(constraint) == formulas.constant(false));
  }

  private boolean findDeadValues(ShaclShape shape) {
    Formula some =
        shape.hasPath() && shape.path.isForward() ? rdf.some(shape.path, rdf.always()) : null;
    boolean meant =
        shape.constraints.stream()
            .anyMatch(
                constraint ->
                    (constraint.component == Component.MAX_COUNT && constraint.count == 0)
                        || constraint.text.equals("sh:in ()"));
    if (some == null
        || meant
        || !lenient.isImpossible(formulas.and(lowering.solved(shape), some))) {
      return meant;
    }
    if (shape.uses().stream().noneMatch(dead::contains)) {
      report(
          shape.position,
          "dead-step",
          "no value can meet " + name(shape),
          lowering.node(shape),
          some);
    }
    return true;
  }

  /**
   * What stands beside a property shape counts if only one shape uses it. Within a cycle, a
   * constraint could seem to follow from itself.
   */
  private void findRedundant(ShaclShape shape) {
    List<Constraint> users =
        shapes.all.stream()
            .flatMap(other -> other.constraints.stream())
            .filter(constraint -> constraint.uses().contains(shape))
            .toList();
    List<Constraint> others = new ArrayList<>(shape.constraints);
    if (users.size() == 1
        && shape.targets.isEmpty()
        && users.get(0).component == Component.PROPERTY
        && !users.get(0).shape.hasPath()) {
      ShaclShape parent = users.get(0).shape;
      if (oracle.isImpossible(lowering.solved(parent))) {
        return;
      }
      for (Constraint beside : parent.constraints) {
        ShaclShape sibling = beside.component == Component.PROPERTY ? beside.shapes.get(0) : null;
        if (sibling == null) {
          others.add(beside);
        } else if (sibling != shape && sibling.path.equals(shape.path)) {
          others.addAll(sibling.constraints);
        }
      }
    }
    others.removeIf(
        other ->
            idle.contains(other)
                || !other.shape.severity.equals(shape.severity)
                || (shape.cycle > 0
                    && other.uses().stream().anyMatch(used -> used.cycle == shape.cycle)));
    for (Constraint constraint : shape.constraints) {
      Formula own = lowering.formula(constraint);
      if (others.size() > 1
          && others.contains(constraint)
          && constraint.component != Component.PROPERTY
          && !isSpeltOut(constraint, others)
          && own != rdf.always()
          && lenient.implies(
              formulas.and(
                  others.stream().filter(other -> other != constraint).map(lowering::formula)),
              own)) {
        others.remove(constraint);
        idle.add(constraint);
        report(
            constraint.position,
            "redundant",
            Quoting.brief(constraint.text)
                + " makes no difference, given the other constraints"
                + (shape.title.isEmpty() ? "" : " on " + shape.title));
      }
    }
  }

  /** A bound such as a date implies its datatype, but nobody would leave that out. */
  private static boolean isSpeltOut(Constraint constraint, List<Constraint> others) {
    return constraint.component == Component.DATATYPE
        && others.stream().anyMatch(other -> other.component.parameter.endsWith("clusive"));
  }

  private void report(Position position, String kind, String message) {
    findings.add(new Remark(position, kind, message));
  }

  private void report(
      Position position, String kind, String message, SchemaNode rules, Formula given) {
    findings.add(
        new Remark(
            position,
            kind,
            message,
            Justifier.later(
                () -> compiler,
                RdfDomain.INSTANCE,
                budgets,
                justifier ->
                    new Node.And(List.of(justifier.rules(rules), justifier.given(given))))));
  }
}
