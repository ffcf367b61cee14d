package org.gsq.internal.language.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelClass;
import org.gsq.internal.label.LabelIndex;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/** The schema nodes of GSQ schemas, with the words in which their rules complain. */
final class BlockLowering {
  /** Past so many predicates in one node, the labels that they admit are explained as a whole. */
  private static final int MAX_PATTERNS = 8;

  private final Compiler compiler;
  private final Formula always;
  private final Map<Block, SchemaNode> schemaNodes = new HashMap<>();

  BlockLowering(Compiler compiler) {
    this.compiler = compiler;
    this.always = compiler.formulas().constant(true);
  }

  SchemaNode of(Block block, String title) {
    Formula formula = compiler.block(block);
    return schemaNodes.computeIfAbsent(
        block,
        key -> SchemaNode.of(formula, () -> rules(block)).titled(() -> title, block.position()));
  }

  private List<Rule> rules(Block block) {
    Rules source = compiler.rules(block);
    List<Rule> rules = new ArrayList<>();
    for (Rules.Condition condition : source.conditions()) {
      LabelSet labels =
          condition.entry() instanceof Block.Admit admit
              ? compiler.labels(admit.labels())
              : LabelSet.NONE;
      rules.add(
          new Rule.Check(
              origin(
                  condition.entry(), (graph, node, edge) -> unmet(condition, labels, graph, node)),
              always,
              condition.formula(),
              Rule.Role.PLAIN,
              LabelSet.NONE,
              importsIn(condition)));
    }
    List<LabelSet> admitted = source.admissions().stream().map(Rules.Admission::labels).toList();
    LabelIndex<Rules.Admission> index =
        new LabelIndex<>(source.admissions(), Rules.Admission::labels);
    IdentityHashMap<Block.Entry, SchemaNode> targets = new IdentityHashMap<>();
    LabelClass.Split split =
        LabelClass.split(LabelSet.union(admitted), admitted, MAX_PATTERNS, Budget.current());
    if (!split.rest().isNone()) {
      Formulas formulas = compiler.formulas();
      Origin origin =
          new Origin(
              "entry",
              block.position(),
              () -> "the entries of the node",
              (graph, node, edge) -> "an edge leads to something that its entries do not allow");
      rules.add(
          new Rule.Check(
              origin,
              always,
              formulas.only(
                  formulas.or(formulas.test(split.rest().not()), compiler.admitted(source))),
              Rule.Role.PLAIN,
              split.rest()));
    }
    for (LabelClass labels : split.classes()) {
      List<Rules.Admission> entries =
          index.at(labels).stream().filter(admission -> labels.isIn(admission.labels())).toList();
      List<SchemaNode> options =
          entries.stream()
              .map(
                  admission -> targets.computeIfAbsent(admission.entry(), key -> target(admission)))
              .toList();
      Origin origin =
          origin(entries.get(0).entry(), (graph, node, edge) -> mismatch(entries, graph, node));
      rules.add(
          new Rule.Each(
              origin,
              always,
              labels.labels(),
              options,
              entries.stream().anyMatch(admission -> admission.entry() instanceof Block.Admit)));
    }
    Origin closed =
        new Origin(
            "closed",
            block.position(),
            () -> "only the entries of the node are allowed",
            (graph, node, edge) -> stray(graph.label(edge), admitted));
    rules.add(new Rule.Each(closed, always, LabelSet.union(admitted).not(), List.of(), false));
    return rules;
  }

  private List<Rule.Operand> importsIn(Rules.Condition condition) {
    return Walk.findDeep(List.of(condition.source()), Definition.OfJsonSchema.class).stream()
        .map(
            imported ->
                Rule.Operand.mentioned(
                    compiler.schemaNode(Reference.to(imported, null)), compiler.formulas()))
        .toList();
  }

  private SchemaNode target(Rules.Admission admission) {
    Block.Target target = admission.entry().target();
    if (target instanceof Block.Link link) {
      return compiler.schemaNode(link.reference());
    } else if (target instanceof Block.Inline inline) {
      return of(inline.block(), "the node at " + inline.block().position());
    }
    Origin origin =
        origin(admission.entry(), (graph, node, edge) -> mismatch(List.of(admission), graph, node));
    boolean tag =
        target instanceof Block.Value value && compiler.labels(value.scalar()).isEnumeration();
    return SchemaNode.of(
        admission.target(),
        () ->
            List.of(
                new Rule.Check(
                    origin,
                    always,
                    admission.target(),
                    tag ? Rule.Role.ENUMERATES : Rule.Role.SELECTS,
                    LabelSet.NONE)));
  }

  private static Origin origin(Block.Entry entry, Origin.Complaint complaint) {
    return new Origin(
        entry instanceof Block.Require ? "require" : "entry",
        entry.position(),
        () -> DeepStack.call(() -> Printer.text(entry)),
        complaint);
  }

  private static String stray(Constant label, List<LabelSet> admitted) {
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

  private static String unmet(
      Rules.Condition condition, LabelSet labels, DataGraph graph, int node) {
    if (!(condition.entry() instanceof Block.Admit admit)) {
      return "this does not hold: " + Printer.text(condition.source());
    }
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

  private static String mismatch(List<Rules.Admission> entries, DataGraph graph, int node) {
    return "expected "
        + entries.stream()
            .map(admission -> expectation(admission.entry()))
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
    List<Constant> labels =
        IntStream.range(graph.firstEdge(node), graph.endEdge(node))
            .limit(4)
            .mapToObj(graph::label)
            .toList();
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
