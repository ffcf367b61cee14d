package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Grammar;
import org.gsq.internal.language.syntax.Tokens;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.transform.internal.range.RangeNode.Slot;

/** Reads a schema with scoped variables. */
public final class RangeParser {
  private record Name(String text, Position position) {}

  private record Binder(Name variable, Pred labels) {}

  /** The label is a {@link Pred}, or the {@link Name} of a variable. */
  private record Entry(RangeNode from, List<Binder> binders, Object label, RangeNode target) {}

  private record Limit(RangeNode node, Pred labels, long min, long max) {}

  private final Grammar grammar;
  private final Tokens in;
  private final Compiler compiler = new Compiler();
  private final Map<String, RangeNode> nodes = new LinkedHashMap<>();
  private final List<Name> targets = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();
  private final Map<String, Slot> slots = new HashMap<>();
  private final RangeNode leaf = new RangeNode();

  private RangeParser(Grammar grammar) {
    this.grammar = grammar;
    this.in = grammar.tokens();
  }

  /** Returns what makes the schema, once the names of labels are linked. */
  public static Supplier<ScopedRange> parse(Grammar grammar) {
    RangeParser parser = new RangeParser(grammar);
    parser.nodes();
    return parser::build;
  }

  private void nodes() {
    in.expect("range");
    in.expect("{");
    do {
      Position position = in.position();
      String name = in.name("the name of a node");
      RangeNode node = node(name);
      if (node.limits != null) {
        throw position.error("this range has two nodes named '" + name + "'");
      }
      node.position = position;
      node.limits = new ArrayList<>();
      in.expect("{");
      while (!in.take("}")) {
        entry(node);
        if (!in.take(",") && !in.is("}")) {
          throw in.expected("',' or '}'");
        }
      }
    } while (!in.take("}"));
    List<String> defined =
        nodes.keySet().stream().filter(name -> node(name).limits != null).toList();
    targets.stream()
        .filter(target -> node(target.text()).limits == null)
        .forEach(
            target ->
                in.note(
                    target
                        .position()
                        .error(
                            "unknown node '"
                                + target.text()
                                + "'"
                                + Spelling.hint(target.text(), defined))));
  }

  private RangeNode node(String name) {
    return nodes.computeIfAbsent(name, key -> new RangeNode());
  }

  private Name variable() {
    Position position = in.position();
    in.expect("?");
    return new Name("?" + in.name("a name after '?'"), position);
  }

  private void entry(RangeNode node) {
    if (in.is(1, "count") && in.take("require")) {
      limit(node);
      return;
    }
    List<Binder> binders = new ArrayList<>();
    while (in.is(1, "?") && in.take("for")) {
      Name variable = variable();
      in.expect("in");
      binders.add(new Binder(variable, grammar.operand()));
      in.expect(":");
    }
    Object label = in.is("?") ? variable() : grammar.pred();
    RangeNode target = leaf;
    if (in.take("->")) {
      Position position = in.position();
      targets.add(new Name(in.name("the name of a node"), position));
      target = node(targets.get(targets.size() - 1).text());
    } else if (leaf.limits == null) {
      leaf.position = in.position();
      leaf.limits = List.of();
    }
    entries.add(new Entry(node, binders, label, target));
  }

  private void limit(RangeNode node) {
    in.expect("count");
    in.expect("(");
    Pred labels = grammar.pred();
    in.expect(")");
    if (!in.is("=") && !in.is("<=") && !in.is(">=")) {
      throw in.expected("'=', '<=' or '>='");
    }
    String comparison = in.next();
    long bound = in.integer(Limits.COUNT);
    limits.add(
        new Limit(
            node,
            labels,
            comparison.equals("<=") ? 0 : bound,
            comparison.equals(">=") ? Vertex.UNBOUNDED : bound));
  }

  private LabelFilter filter(Pred pred) {
    return new LabelFilter(pred, compiler.labels(pred));
  }

  private ScopedRange build() {
    for (Binder binder : entries.stream().flatMap(entry -> entry.binders().stream()).toList()) {
      LabelFilter labels = filter(binder.labels());
      if (!slots
          .computeIfAbsent(binder.variable().text(), key -> new Slot(labels, true))
          .labels
          .isSame(labels)) {
        throw binder
            .variable()
            .position()
            .error(
                binder.variable().text()
                    + " stands for other labels elsewhere; give this variable a name of its own");
      }
    }
    List<Name> uses =
        entries.stream()
            .map(Entry::label)
            .filter(Name.class::isInstance)
            .map(Name.class::cast)
            .toList();
    InputError.throwAll(
        uses.stream()
            .filter(use -> !slots.containsKey(use.text()))
            .map(
                use ->
                    use.position()
                        .error(
                            "unknown variable "
                                + use.text()
                                + Spelling.hint(use.text(), slots.keySet())))
            .toList());
    entries.forEach(this::add);
    limits.forEach(
        limit ->
            requireNonNull(limit.node().limits)
                .add(new Vertex.Range(filter(limit.labels()), limit.min(), limit.max())));
    Scopes range = new Scopes(nodes.values().iterator().next());
    InputError.throwAll(
        uses.stream()
            .filter(use -> range.free(range.root).contains(slots.get(use.text())))
            .limit(1)
            .map(
                use ->
                    use.position()
                        .error(
                            "on some way from the root, "
                                + use.text()
                                + " is used before a 'for' binds it"))
            .toList());
    return new ScopedRange(range);
  }

  private void add(Entry entry) {
    RangeNode holder = new RangeNode();
    entry.from().items.add(new RangeNode.Link(holder, false));
    for (Binder binder : entry.binders()) {
      RangeNode inner = new RangeNode();
      holder.items.add(
          new RangeNode.Each(
              requireNonNull(slots.get(binder.variable().text())), Vertex.ANY, inner));
      holder = inner;
    }
    holder.items.add(
        new RangeNode.Edge(
            entry.label() instanceof Name name
                ? requireNonNull(slots.get(name.text()))
                : new Slot(filter((Pred) entry.label()), false),
            entry.target()));
  }
}
