package org.gsq.internal.service.analysis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.WitnessCheck;
import org.gsq.internal.engine.simulation.Liveness;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Admissions;

/**
 * Warns about a file's own definitions: its pitfalls, and the schema nodes, entries and queries
 * that no data can use. Something is called dead only with a proof, so running out of time loses
 * warnings but never invents one.
 */
public final class Linter {
  private static final Duration PER_QUESTION = Duration.ofSeconds(1);

  private final Compiler compiler = new Compiler();
  private final Set<Remark> remarks = new LinkedHashSet<>();
  private final Decider decider;
  private final Budget budget;
  private final Liveness liveness;

  /** What the definition in hand is about. */
  private Domain domain = Domain.GRAPHS;

  private Linter(Decider decider, Budget budget) {
    this.decider = decider;
    this.budget = budget;
    this.liveness = new Liveness(compiler.formulas(), budget);
  }

  /**
   * Returns the warnings in the order of the text; the decider, which must give witnesses, settles
   * what <i>rin</i> cannot.
   */
  public static List<Remark> lint(Scope scope, Decider decider, Budget budget) {
    return DeepStack.call(() -> budget.during(() -> new Linter(decider, budget).lint(scope)));
  }

  private List<Remark> lint(Scope scope) {
    remarks.addAll(scope.remarks());
    List<Block> blocks =
        scope.own().stream()
            .flatMap(definition -> Walk.find(definition, Block.class).stream())
            .toList();
    findUnreachable(scope);
    try {
      for (Block block : blocks) {
        Pitfalls.find(entries(block), budget, remarks::add);
      }
      for (Definition definition : scope.own()) {
        findDead(definition);
      }
    } catch (Undecided e) {
      String message = "the search for dead parts stopped early: " + e.getMessage();
      warn(scope.own().get(0).position(), "incomplete", message);
    }
    return remarks.stream()
        .sorted(Comparator.comparingInt(remark -> remark.position().offset()))
        .toList();
  }

  private void findUnreachable(Scope scope) {
    List<Block> roots = new ArrayList<>();
    for (Object tree : Stream.concat(scope.own().stream(), scope.claims().stream()).toList()) {
      if (tree instanceof Definition.OfSchema schema) {
        roots.add(schema.nodes().get(schema.rootName()));
      }
      Walk.find(tree, Reference.class).stream()
          .filter(use -> use.member() != null && use.definition() != tree)
          .forEach(use -> roots.add(use.block()));
    }
    Set<Block> reached = Set.copyOf(Components.reach(roots, Block::successors));
    for (Definition definition : scope.own()) {
      nodes(definition)
          .forEach(
              (name, block) -> {
                if (!reached.contains(block)) {
                  warn(block.position(), "dead-node", "dead schema node: nothing leads to " + name);
                }
              });
    }
  }

  /** Returns the nodes of a schema by their full names. */
  private static Map<String, Block> nodes(Definition definition) {
    Map<String, Block> nodes = new LinkedHashMap<>();
    if (definition instanceof Definition.OfSchema schema) {
      schema.nodes().forEach((name, block) -> nodes.put(schema.name() + "." + name, block));
    }
    return nodes;
  }

  private void warn(Position position, String kind, String message) {
    remarks.add(new Remark(position, kind, message));
  }

  private void findDead(Definition definition) {
    domain = Walk.domain(List.of(definition));
    if (definition instanceof Definition.OfQuery query
        && isUnsatisfiable(compiler.node(query.node()))) {
      warn(query.position(), "dead-query", "dead query: no graph satisfies " + query.name());
    }
    for (Map.Entry<String, Block> node : nodes(definition).entrySet()) {
      Block block = node.getValue();
      if (isDead(compiler.block(block))) {
        warn(
            block.position(),
            "dead-node",
            "dead schema node: nothing conforms to " + node.getKey());
      } else {
        Walk.find(block, Block.class).forEach(this::findDeadEntries);
      }
    }
  }

  private void findDeadEntries(Block block) {
    Formulas formulas = compiler.formulas();
    Formula node = compiler.block(block);
    if (isDead(node)) {
      // The entry that leads here is reported instead.
      return;
    }
    List<Admissions.Entry> admissions = entries(block);
    Set<LabelSet> deadLabels =
        liveness.deadLabels(node, admissions.stream().map(Admissions.Entry::labels).toList());
    boolean exact = liveness.isExact(node);
    for (Admissions.Entry admission : admissions) {
      if (deadLabels.contains(admission.labels())
          || liveness.isDead(admission.target().formula())
          || (!exact
              && isUnsatisfiable(
                  formulas.and(
                      node, formulas.some(admission.labels(), admission.target().formula()))))) {
        Block.Entry entry = Block.entryOf(admission);
        warn(
            entry.position(),
            "dead-edge",
            "dead schema edge: no conforming node has an edge for '" + Printer.text(entry) + "'");
      }
    }
  }

  private List<Admissions.Entry> entries(Block block) {
    return compiler.schemaNode(block).admissions().orElseThrow().entries();
  }

  private boolean isDead(Formula node) {
    return liveness.isDead(node) || (!liveness.isExact(node) && isUnsatisfiable(node));
  }

  private boolean isUnsatisfiable(Formula formula) {
    budget.check();
    Problem problem = Problem.of(compiler.formulas(), formula, domain);
    DataGraph witness;
    try {
      witness = decider.decide(problem, budget.part(PER_QUESTION)).witness();
    } catch (Undecided e) {
      return false;
    }
    if (witness != null) {
      WitnessCheck.require(problem, witness, decider.name(), budget);
    }
    return witness == null;
  }
}
