package org.gsq.internal.language.compile;

import java.util.List;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Block;

/** The words in which the entries of a GSQ schema reject data. */
final class BlockComplaints {
  private BlockComplaints() {}

  static String stray(Constant label, List<LabelSet> admitted) {
    if (label.isScalar() || label.equals(Constant.ARRAY)) {
      return (label.isScalar() ? "the value " + Quoting.brief(label.toString()) : "an array")
          + " is not allowed here";
    }
    List<String> known =
        admitted.stream()
            .filter(LabelSet::isEnumeration)
            .flatMap(set -> set.exceptions().stream())
            .map(Constant::toString)
            .toList();
    return "the edge " + label + " is not allowed here" + Spelling.hint(label.toString(), known);
  }

  static String unmet(Block.Entry entry, LabelSet labels, DataGraph graph, int node) {
    if (!(entry instanceof Block.Admit admit)) {
      return "this does not hold: " + Printer.text(entry.condition());
    }
    long found =
        graph
            .edges(node)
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

  static String mismatch(List<Block.EdgeEntry> entries, DataGraph graph, int node) {
    return "expected "
        + entries.stream()
            .map(BlockComplaints::expectation)
            .distinct()
            .collect(Collectors.joining(", or "))
        + ", but found "
        + describe(graph, node);
  }

  private static String expectation(Block.EdgeEntry entry) {
    if (entry.target() instanceof Block.Value value) {
      return "a value that is " + Printer.text(value.scalar());
    }
    return entry.target() == Block.Plain.LEAF
        ? "nothing more (a leaf)"
        : "what '" + Quoting.brief(Printer.text(entry)) + "' leads to";
  }

  private static String describe(DataGraph graph, int node) {
    Constant value = graph.value(node);
    if (value != null || graph.degree(node) == 0) {
      return value != null ? Quoting.brief(value.toString()) : "an empty node";
    }
    List<Constant> labels = graph.edges(node).limit(4).mapToObj(graph::label).toList();
    if (labels.size() == 1 && labels.get(0).isScalar()) {
      return Quoting.brief(labels.get(0).toString())
          + (graph.times(graph.firstEdge(node)) > 1 ? " more than once" : " with edges behind it");
    }
    return labels.contains(Constant.ARRAY)
        ? "an array"
        : "a node with "
            + labels.stream()
                .map(label -> Quoting.brief(label.toString()))
                .collect(Collectors.joining(", "))
            + (graph.degree(node) > labels.size() ? ", ..." : "");
  }
}
