package org.gsq.translator.internal.diagram;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.logic.schema.Admissions;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/**
 * Draws the schema graph. A rule is an arrow if it leads to another box, and else a line in its
 * own.
 */
final class SchemaDrawing {
  /** A rule or an entry. One that is {@code inPlace} applies its targets to the same data node. */
  private record Part(String caption, int offset, List<SchemaNode> targets, boolean inPlace) {}

  private final Diagram diagram;
  private final Map<SchemaNode, Integer> boxes = new HashMap<>();
  private final Deque<SchemaNode> unfilled = new ArrayDeque<>();

  SchemaDrawing(Diagram diagram) {
    this.diagram = diagram;
  }

  /** Gives a node a box with this heading. */
  void open(SchemaNode node, boolean root, String heading) {
    boxes.put(node, diagram.box(root ? Diagram.Shape.ROOT : Diagram.Shape.BOX, heading));
    unfilled.add(node);
  }

  int box(SchemaNode node) {
    if (!boxes.containsKey(node)) {
      String name = node.title().substring(node.title().lastIndexOf('/') + 1);
      open(
          node,
          false,
          node.display() == SchemaNode.Display.UNNAMED_BOX ? "" : Quoting.symbol(name));
    }
    return Objects.requireNonNull(boxes.get(node));
  }

  /** Fills the boxes that have been opened, and those that they lead to. */
  void fill() {
    while (!unfilled.isEmpty()) {
      SchemaNode node = unfilled.remove();
      for (Part part : parts(node)) {
        if (part.targets().isEmpty()) {
          diagram.write(box(node), part.caption());
        }
        part.targets().forEach(target -> draw(box(node), part, skipAlias(target)));
      }
    }
  }

  private void draw(int box, Part part, SchemaNode target) {
    List<Part> inner =
        target.display() == SchemaNode.Display.COMPACT && !boxes.containsKey(target)
            ? parts(target)
            : null;
    if (inner != null && inner.stream().allMatch(line -> line.targets().isEmpty())) {
      String facts = inner.stream().map(Part::caption).collect(Collectors.joining(", "));
      diagram.write(box, part.caption() + " -> " + StringUtils.defaultIfEmpty(facts, "any"));
    } else {
      diagram.arrow(box, box(target), part.caption(), part.inPlace());
    }
  }

  private static SchemaNode skipAlias(SchemaNode node) {
    return node.display() == SchemaNode.Display.COMPACT
            && node.rules().size() == 1
            && node.rules().get(0) instanceof Rule.Here here
            && here.options().size() == 1
        ? here.options().get(0)
        : node;
  }

  /** Several rules may come from one line of the source, which is then shown once. */
  private static List<Part> parts(SchemaNode node) {
    List<Part> parts = new ArrayList<>();
    for (Admissions.Entry entry : node.admissions().map(Admissions::entries).orElse(List.of())) {
      parts.add(part(entry.origin(), Stream.of(entry.target()), false));
    }
    List<Rule> plain = new ArrayList<>();
    for (Rule rule : node.ownRules()) {
      List<Rule.Operand> operands = rule instanceof Rule.Check check ? check.operands() : List.of();
      boolean inPlace =
          rule instanceof Rule.Here
              || operands.stream().anyMatch(operand -> operand.labels().isNone());
      if (rule.options().isEmpty() && operands.isEmpty()) {
        plain.add(rule);
      } else {
        parts.add(
            part(
                rule.origin(),
                Stream.concat(
                    rule.options().stream(), operands.stream().map(Rule.Operand::schemaNode)),
                inPlace));
      }
    }
    Set<String> shown =
        parts.stream().map(Part::caption).collect(Collectors.toCollection(HashSet::new));
    for (Rule rule : plain) {
      Part part = part(rule.origin(), Stream.empty(), false);
      if (shown.add(part.caption())) {
        parts.add(
            rule instanceof Rule.Each
                ? new Part(part.caption() + " -> nothing", part.offset(), List.of(), false)
                : part);
      }
    }
    return parts.stream().distinct().sorted(Comparator.comparingInt(Part::offset)).toList();
  }

  private static Part part(Origin origin, Stream<SchemaNode> targets, boolean inPlace) {
    return new Part(
        origin.caption(),
        origin.position().offset(),
        targets.filter(target -> target.display() != SchemaNode.Display.HIDDEN).distinct().toList(),
        inPlace);
  }
}
