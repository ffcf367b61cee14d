package org.gsq.internal.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.internal.compile.Compiler;
import org.gsq.internal.compile.Rules;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelIndex;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.model.Block;
import org.gsq.internal.syntax.Printer;
import org.gsq.internal.text.Spelling;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.Components;
import org.gsq.internal.util.DeepStack;
import org.jspecify.annotations.Nullable;

/**
 * Explains why a graph fails the characteristic query of a schema node. Safe to share once built.
 *
 * <p>Conformance is a greatest fixpoint, so a pair of a node and a block that fails leads, through
 * failing pairs, to one that breaks a rule on the spot. The explanation is the nearest such pair.
 */
public final class Conformance {
  private record Prepared(
      List<Rules.Condition> conditions,
      LabelIndex<Rules.Admission> admissions,
      Set<Constant> named) {}

  /** A failing pair, with the edge and the pair that it was reached from. */
  private record Visit(int node, Block block, int edge, @Nullable Visit parent) {}

  private record Pair(int node, Block block) {}

  private final Block root;

  private final Map<Block, Prepared> blocks = new HashMap<>();
  private final IdentityHashMap<Block.Entry, LabelSet> entryLabels = new IdentityHashMap<>();
  private final Plan plan;

  /** Prepares the check; the caller runs this on a {@link DeepStack}. */
  public Conformance(Block root) {
    Compiler compiler = new Compiler();
    this.root = root;
    compiler.block(root);
    List<Formula> parts = new ArrayList<>();
    for (List<Block> component : Components.of(List.of(root), Block::successors)) {
      for (Block block : component) {
        Rules rules = compiler.rules(block);
        Set<Constant> named = new LinkedHashSet<>();
        rules.conditions().forEach(condition -> parts.add(condition.formula()));
        for (Rules.Admission admission : rules.admissions()) {
          parts.add(admission.target());
          entryLabels.put(admission.entry(), admission.labels());
          named.addAll(
              admission.labels().isEnumeration() ? admission.labels().exceptions() : Set.of());
        }
        blocks.put(
            block,
            new Prepared(
                rules.conditions(),
                new LabelIndex<>(rules.admissions(), Rules.Admission::labels),
                named));
      }
    }
    this.plan = new Plan(parts);
  }

  /** Returns why the graph does not conform, which it must not. */
  public Breach explain(DataGraph graph, Budget budget) {
    return DeepStack.call(() -> new Search(graph, budget).run());
  }

  private final class Search {
    private final DataGraph graph;
    private final Evaluation evaluation;
    private final Deque<Visit> queue = new ArrayDeque<>();
    private final Set<Pair> seen = new HashSet<>();

    Search(DataGraph graph, Budget budget) {
      this.graph = graph;
      this.evaluation = new Evaluation(plan, graph, budget);
    }

    Breach run() {
      queue.add(new Visit(graph.root(), root, -1, null));
      while (true) {
        Breach breach = inspect(queue.remove());
        if (breach != null) {
          return breach;
        }
      }
    }

    private @Nullable Breach inspect(Visit visit) {
      Prepared rules = requireNonNull(blocks.get(visit.block()));
      int node = visit.node();
      // A misspelt field is both unknown and missing; naming the unknown one helps more.
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        Constant label = graph.label(edge);
        if (rules.admissions().at(label).isEmpty()) {
          String hint =
              label.isScalar()
                  ? ""
                  : Spelling.hint(
                      label.toString(), rules.named().stream().map(Constant::toString).toList());
          String what =
              label.isScalar()
                  ? "the value " + brief(label)
                  : label.equals(Constant.ARRAY) ? "an array" : "the edge " + label;
          return new Breach(
              path(visit, -1),
              graph.edgeLine(edge),
              what + " is not allowed here" + hint,
              "no entry admits " + brief(label),
              visit.block().position());
        }
      }
      for (Rules.Condition condition : rules.conditions()) {
        if (!evaluation.holds(condition.formula(), node)) {
          return breach(visit, -1, unmet(condition, node), condition.entry());
        }
      }
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        Breach breach = follow(visit, edge, rules.admissions().at(graph.label(edge)));
        if (breach != null) {
          return breach;
        }
      }
      return null;
    }

    private @Nullable Breach follow(Visit visit, int edge, List<Rules.Admission> admissions) {
      int target = graph.target(edge);
      if (admissions.stream().anyMatch(admission -> evaluation.holds(admission.target(), target))) {
        return null;
      }
      // Of several entries that fail, a value is best explained by a value target, a node by a
      // block.
      boolean isValue = graph.degree(target) == 0 || scalarOf(target) != null;
      List<Block> deeper =
          admissions.stream()
              .map(admission -> Block.of(admission.entry().target()))
              .filter(Objects::nonNull)
              .toList();
      List<Block.EdgeEntry> plain =
          admissions.stream()
              .map(Rules.Admission::entry)
              .filter(entry -> Block.of(entry.target()) == null)
              .toList();
      if (deeper.isEmpty() || (isValue && !plain.isEmpty())) {
        String expected =
            plain.stream()
                .map(
                    entry ->
                        entry.target() instanceof Block.Value value
                            ? "a value that is " + Printer.text(value.scalar())
                            : "nothing more (a leaf)")
                .distinct()
                .collect(Collectors.joining(", or "));
        return breach(
            visit, edge, "expected " + expected + ", but found " + describe(target), plain.get(0));
      }
      deeper.stream()
          .filter(block -> seen.add(new Pair(target, block)))
          .forEach(block -> queue.add(new Visit(target, block, edge, visit)));
      return null;
    }

    private String unmet(Rules.Condition condition, int node) {
      if (!(condition.entry() instanceof Block.Admit admit)) {
        return "this does not hold: " + Printer.text(condition.source());
      }
      LabelSet labels = requireNonNull(entryLabels.get(admit));
      long found =
          IntStream.range(graph.firstEdge(node), graph.endEdge(node))
              .filter(edge -> labels.contains(graph.label(edge)))
              .mapToLong(graph::times)
              .sum();
      String wanted =
          switch (admit.multiplicity()) {
            case OPTIONAL -> "at most one ";
            case SOME -> "at least one ";
            case ONE, MANY -> "exactly one ";
          };
      return "expected "
          + wanted
          + Printer.text(admit.labels())
          + ", but found "
          + (found == 0 ? "none" : found);
    }

    private @Nullable Constant scalarOf(int node) {
      return IntStream.range(graph.firstEdge(node), graph.endEdge(node))
          .mapToObj(graph::label)
          .filter(Constant::isScalar)
          .findFirst()
          .orElse(null);
    }

    private String describe(int node) {
      Constant value = graph.value(node);
      if (value != null || graph.degree(node) == 0) {
        return value != null ? brief(value) : "an empty node";
      }
      List<Constant> labels =
          IntStream.range(graph.firstEdge(node), graph.endEdge(node))
              .limit(4)
              .mapToObj(graph::label)
              .toList();
      return labels.contains(Constant.ARRAY)
          ? "an array"
          : "a node with "
              + labels.stream().map(Conformance::brief).collect(Collectors.joining(", "))
              + (graph.degree(node) > labels.size() ? ", ..." : "");
    }

    /** Blames the visited node or, given an edge, that edge's target. */
    private Breach breach(Visit visit, int edge, String problem, Block.Entry entry) {
      int node = edge < 0 ? visit.node() : graph.target(edge);
      int via = edge < 0 ? visit.edge() : edge;
      int line = graph.nodeLine(node) > 0 || via < 0 ? graph.nodeLine(node) : graph.edgeLine(via);
      return new Breach(path(visit, edge), line, problem, Printer.text(entry), entry.position());
    }

    private List<Constant> path(Visit end, int lastEdge) {
      List<Constant> labels =
          new ArrayList<>(lastEdge < 0 ? List.of() : List.of(graph.label(lastEdge)));
      for (Visit visit = end; visit.parent() != null; visit = visit.parent()) {
        labels.add(graph.label(visit.edge()));
      }
      Collections.reverse(labels);
      return labels;
    }
  }

  private static String brief(Constant label) {
    String text = label.toString();
    return text.codePointCount(0, text.length()) <= 60
        ? text
        : text.substring(0, text.offsetByCodePoints(0, 57)) + "...";
  }
}
