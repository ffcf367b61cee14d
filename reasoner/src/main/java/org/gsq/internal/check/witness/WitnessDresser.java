package org.gsq.internal.check.witness;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.check.Sites;
import org.gsq.internal.check.Valuation;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.Samples;
import org.gsq.internal.logic.schema.SchemaNode;

/**
 * Makes a witness look like real data. Each of its values is replaced by an example from the
 * schema, or by one in the right format, wherever the graph stays a witness.
 */
public final class WitnessDresser {
  private static final int MAX_NODES = 600;
  private static final int MAX_TRIES = 4;
  private static final Duration FOR_A_VALUE = Duration.ofMillis(500);

  private final Predicate<DataGraph> isWitness;
  private final List<SchemaNode> rejecting;
  private final Valuation data;
  private final DataGraph tree;
  private final Map<Integer, Constant> replaced = new HashMap<>();

  private WitnessDresser(
      Valuation data, List<SchemaNode> rejecting, Predicate<DataGraph> isWitness) {
    this.data = data;
    this.tree = data.graph();
    this.rejecting = rejecting;
    this.isWitness = isWitness;
  }

  /**
   * Returns a graph that passes the test, as the given one does.
   *
   * @param schemas what the witness conforms to
   * @param rejecting schema nodes whose tests of values a replacement should fail, too
   */
  public static DataGraph dress(
      Valuation witness,
      Sites sites,
      List<SchemaNode> schemas,
      List<SchemaNode> rejecting,
      Predicate<DataGraph> isWitness) {
    DataGraph tree = MutableGraph.merged(witness.graph(), witness.budget()).unfolded(MAX_NODES);
    if (tree == null) {
      return witness.graph();
    }
    WitnessDresser dresser = new WitnessDresser(witness.on(tree), rejecting, isWitness);
    dresser.visit(sites.root(schemas, dresser.data), List.of());
    return dresser.replaced.isEmpty() ? witness.graph() : dresser.build();
  }

  /** {@code inherited} has the parts of the examples further up that stand at this place. */
  private void visit(Sites.Site site, List<DataGraph> inherited) {
    int node = site.node();
    List<Samples> samples = site.applying().stream().map(SchemaNode::samples).toList();
    List<DataGraph> examples =
        Stream.concat(inherited.stream(), samples.stream().flatMap(own -> own.values().stream()))
            .toList();
    Constant value = tree.value(node);
    if (value != null) {
      replace(
          site,
          value,
          examples,
          LabelSet.intersection(samples.stream().map(Samples::fitting).toList()));
      return;
    }
    for (int edge : tree.edges(node).filter(edge -> tree.target(edge) > node).toArray()) {
      visit(
          site.step(edge),
          examples.stream()
              .flatMap(
                  example ->
                      example
                          .edges(example.root())
                          .filter(inner -> example.label(inner).equals(tree.label(edge)))
                          .mapToObj(inner -> example.from(example.target(inner))))
              .toList());
    }
  }

  private void replace(
      Sites.Site site, Constant value, List<DataGraph> examples, LabelSet fitting) {
    for (Constant candidate :
        examples.stream()
            .map(example -> example.value(example.root()))
            .filter(Objects::nonNull)
            .filter(fitting::contains)
            .distinct()
            .limit(MAX_TRIES)
            .toList()) {
      if (candidate.equals(value) || attempt(site.node(), candidate)) {
        return;
      }
    }
    if (!fitting.contains(value)) {
      // No example will do, so this looks for a value in the format that passes and fails the same
      // tests.
      List<LabelSet> tests =
          Stream.concat(site.applying().stream(), rejecting.stream())
              .flatMap(schema -> schema.rules().stream())
              .flatMap(
                  rule ->
                      rule instanceof Rule.Check check && check.condition().isLocalCount()
                          ? Stream.of(check.condition().counted())
                          : Stream.empty())
              .toList();
      Budget brief = data.budget().part(FOR_A_VALUE);
      try {
        brief
            .during(() -> LabelClass.alike(value, tests).and(fitting).example(brief))
            .filter(Constant::isScalar)
            .ifPresent(candidate -> attempt(site.node(), candidate));
      } catch (Undecided e) {
        // The value is right as it is.
      }
    }
  }

  private boolean attempt(int node, Constant value) {
    replaced.put(node, value);
    boolean kept = isWitness.test(build());
    if (!kept) {
      replaced.remove(node);
    }
    return kept;
  }

  private DataGraph build() {
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, tree.nodeCount()).forEach(node -> builder.node());
    for (int node = 0; node < tree.nodeCount(); node++) {
      for (int edge = tree.firstEdge(node); edge < tree.endEdge(node); edge++) {
        builder.edge(
            node,
            replaced.getOrDefault(node, tree.label(edge)),
            tree.target(edge),
            tree.times(edge),
            0);
      }
    }
    return builder.build(tree.root());
  }
}
