package org.gsq.internal.language.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Admissions;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/** Lowers GSQ schemas to the schema graph. */
final class BlockLowering {
  private final Compiler compiler;
  private final Formulas formulas;
  private final Formula always;
  private final boolean plainValues;
  private final Map<Block, SchemaNode> nodes = new HashMap<>();

  /** By a test of scalars, the formula that a node is a value that passes it. */
  private final Map<Formula, Formula> values = new HashMap<>();

  /** With {@code plainValues}, a value has no more beside it than a literal may. */
  BlockLowering(Compiler compiler, boolean plainValues) {
    this.plainValues = plainValues;
    this.compiler = compiler;
    this.formulas = compiler.formulas();
    this.always = formulas.constant(true);
  }

  /** Returns the node for a block, which may be unsolved. */
  SchemaNode of(Block block) {
    return nodes.computeIfAbsent(
        block,
        key ->
            new SchemaNode(() -> successors(block), () -> conditions(block), () -> 0)
                .admitting(() -> admissions(block)));
  }

  SchemaNode of(Reference schema) {
    Definition.OfSchema definition = (Definition.OfSchema) schema.definition();
    return of(schema.block())
        .titled(
            () ->
                definition.name()
                    + "."
                    + Objects.requireNonNullElse(schema.member(), definition.rootName()),
            schema.block().position(),
            SchemaNode.Display.BOX);
  }

  private List<SchemaNode> successors(Block block) {
    List<SchemaNode> successors = new ArrayList<>();
    block.successors().forEach(next -> successors.add(of(next)));
    return successors;
  }

  private List<Rule> conditions(Block block) {
    List<Rule> rules = new ArrayList<>();
    for (Block.Entry entry : block.entries()) {
      Node condition = entry.condition();
      if (condition != Node.TRUE || entry instanceof Block.Require) {
        LabelSet labels =
            entry instanceof Block.Admit admit ? compiler.labels(admit.labels()) : LabelSet.NONE;
        // The count of an entry is made anew each time, so it is not worth remembering.
        Formula formula =
            entry instanceof Block.Require
                ? compiler.node(condition)
                : compiler.translate(condition);
        rules.add(
            new Rule.Check(
                origin(
                    entry,
                    (graph, node, edge) -> BlockComplaints.unmet(entry, labels, graph, node)),
                always,
                formula,
                Rule.Role.PLAIN,
                LabelSet.NONE,
                compiler.domainOf(condition).equals(Domain.GRAPHS)
                    ? List.of()
                    : importsIn(condition)));
      }
    }
    return rules;
  }

  private List<Rule.Operand> importsIn(Node condition) {
    return Walk.findDeep(List.of(condition), Definition.OfImport.class).stream()
        .map(
            imported ->
                Rule.Operand.mentioned(compiler.schemaNode(Reference.to(imported, null)), formulas))
        .toList();
  }

  private Admissions admissions(Block block) {
    List<Admissions.Entry> entries = new ArrayList<>();
    for (Block.Entry entry : block.entries()) {
      if (entry instanceof Block.EdgeEntry edge) {
        Origin origin = mismatch(List.of(edge));
        LabelSet labels =
            edge instanceof Block.Admit admit
                ? compiler.labels(admit.labels())
                : unnamedSymbols(block);
        entries.add(
            new Admissions.Entry(origin, labels, target(edge), edge instanceof Block.Admit));
      }
    }
    return new Admissions(
        formulas,
        entries,
        new Origin(
                "closed",
                block.position(),
                () -> "only the entries of the node are allowed",
                (graph, node, edge) ->
                    BlockComplaints.stray(
                        graph.label(edge), entries.stream().map(Admissions.Entry::labels).toList()))
            .forTheRest(true, false),
        some ->
            some.isEmpty()
                ? new Origin(
                    "entry",
                    block.position(),
                    () -> "the entries of the node",
                    (graph, node, edge) ->
                        "an edge leads to something that its entries do not allow")
                : mismatch(some.stream().map(Block::entryOf).toList()));
  }

  private LabelSet unnamedSymbols(Block block) {
    List<LabelSet> named = new ArrayList<>();
    for (Block.Entry entry : block.entries()) {
      if (entry instanceof Block.Admit admit) {
        named.add(compiler.labels(admit.labels()));
      }
    }
    return LabelSet.SYMBOLS.minus(LabelSet.union(named));
  }

  private SchemaNode target(Block.EdgeEntry entry) {
    if (entry.target() instanceof Block.Link link) {
      return Block.of(link) != null ? of(link.reference()) : compiler.schemaNode(link.reference());
    } else if (entry.target() instanceof Block.Inline inline) {
      Position place = inline.block().position();
      return of(inline.block())
          .titled(() -> "the node at " + place, place, SchemaNode.Display.UNNAMED_BOX);
    }
    Formula formula = plain(entry.target());
    return SchemaNode.of(
        formula,
        () -> {
          boolean tag =
              entry.target() instanceof Block.Value value
                  && compiler.labels(value.scalar()).isEnumeration();
          Rule.Role role = tag ? Rule.Role.ENUMERATES : Rule.Role.SELECTS;
          return List.of(
              new Rule.Check(mismatch(List.of(entry)), always, formula, role, LabelSet.NONE));
        });
  }

  private Formula plain(Block.Target target) {
    return target instanceof Block.Value value
        ? values.computeIfAbsent(compiler.edge(value.scalar()), this::value)
        : target == Block.Plain.LEAF ? formulas.only(always.not()) : always;
  }

  private Formula value(Formula test) {
    return value(
        test,
        plainValues
            ? formulas.edge(
                LabelSet.of(DataGraph.BESIDE_LITERALS),
                value(formulas.test(LabelSet.STRINGS), always.not()))
            : formulas.test(Labels.ANNOTATIONS));
  }

  private Formula value(Formula test, Formula beside) {
    Formula leaf = formulas.only(always.not());
    Formula scalar = formulas.test(LabelSet.SCALARS);
    Formula fitting = formulas.and(scalar, test, formulas.to(leaf));
    return formulas.and(
        formulas.and(formulas.atLeast(1, scalar), formulas.atMost(1, scalar)),
        formulas.only(formulas.or(fitting, beside)));
  }

  private static Origin mismatch(List<Block.EdgeEntry> entries) {
    return origin(
        entries.get(0), (graph, node, edge) -> BlockComplaints.mismatch(entries, graph, node));
  }

  private static Origin origin(Block.Entry entry, Origin.Complaint complaint) {
    return new Origin(
            entry instanceof Block.Require ? "require" : "entry",
            entry.position(),
            () -> DeepStack.call(() -> Printer.text(entry)),
            complaint)
        .captioned(() -> Printer.text(withoutLink(entry)))
        .from(entry);
  }

  /** An arrow shows where an entry leads. */
  private static Block.Entry withoutLink(Block.Entry entry) {
    if (!(entry instanceof Block.EdgeEntry edge)
        || edge.target() instanceof Block.Plain
        || edge.target() instanceof Block.Value) {
      return entry;
    }
    return entry instanceof Block.Admit admit
        ? new Block.Admit(admit.multiplicity(), admit.labels(), Block.Plain.LEAF, admit.position())
        : new Block.Rest(Block.Plain.LEAF, entry.position());
  }
}
