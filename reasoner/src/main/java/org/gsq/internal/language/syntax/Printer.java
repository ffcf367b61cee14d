package org.gsq.internal.language.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Claim;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.language.tree.Walk;
import org.jspecify.annotations.Nullable;

/**
 * Writes syntax trees as GSQ text that reads back with the same meaning. Definitions from different
 * files may share a name, so a printer gives each one that it meets a name of its own.
 */
public final class Printer {
  private static final int WIDTH = 100;

  // How tightly the context of a formula binds, from loosest to tightest.
  private static final int FREE = 0;
  private static final int IFF = 1;
  private static final int IMPLIES = 2;
  private static final int OR = 3;
  private static final int AND = 4;
  private static final int NOT = 5;
  private static final int CHOICE = 1;
  private static final int SEQUENCE = 2;
  private static final int REPEAT = 3;

  private final Map<Definition, String> names = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<Node.Binder, String> variables = new HashMap<>();
  private StringBuilder out = new StringBuilder();

  /** Creates a printer for the given trees and all the definitions that they build on. */
  public Printer(Collection<?> trees) {
    List<Definition> roots = new ArrayList<>();
    trees.forEach(
        tree ->
            roots.addAll(
                tree instanceof Definition definition ? List.of(definition) : Walk.uses(tree)));
    for (List<Definition> component : Components.of(roots, Walk::uses)) {
      component.forEach(
          definition ->
              names.put(definition, reserve(Scope.Space.of(definition), definition.name())));
    }
  }

  /** Returns one tree as text, with the names that it uses left undefined. */
  public static String text(Object tree) {
    return new Printer(List.of(tree)).print(tree);
  }

  /**
   * Returns a whole file: the definitions, all that they and the claims build on, and the claims.
   */
  public static String file(List<Definition> definitions, List<Claim> claims) {
    Printer printer = new Printer(Stream.concat(definitions.stream(), claims.stream()).toList());
    for (Node.ImportedRule rule : Walk.findDeep(definitions, Node.ImportedRule.class)) {
      throw rule.position()
          .error(
              "GSQ cannot express '"
                  + rule.keyword()
                  + "' here; write the result as "
                  + ((Definition.OfImport) rule.schema().definition()).from().language().title()
                  + " instead");
    }
    StringJoiner text = new StringJoiner("\n");
    printer.definitions().forEach(definition -> text.add(printer.print(definition) + "\n"));
    if (!claims.isEmpty()) {
      text.add(
          claims.stream().map(claim -> printer.print(claim) + "\n").collect(Collectors.joining()));
    }
    return text.toString();
  }

  /** Returns the definitions that the printer knows, each after those that it uses. */
  public List<Definition> definitions() {
    return List.copyOf(names.keySet());
  }

  public String nameOf(Definition definition) {
    return names.getOrDefault(definition, definition.name());
  }

  private String reserve(Scope.Space space, String wanted) {
    String name = wanted;
    for (int i = 2; !taken.add(space + name); i++) {
      name = wanted + i;
    }
    return name;
  }

  /** Returns a definition, claim, question, entry, formula or predicate as text. */
  public String print(Object tree) {

    out = new StringBuilder();
    if (tree instanceof Definition definition) {
      definition(definition);
    } else if (tree instanceof Claim claim) {
      out.append("assert ")
          .append(claim.name() == null ? "" : Quoting.string(claim.name()) + ": ")
          .append(claim.negated() ? "not " : "");
      question(claim.question());
      out.append(claim.domain().equals(Domain.GRAPHS) ? "" : " over " + claim.domain().name());
    } else if (tree instanceof Question question) {
      question(question);
    } else if (tree instanceof Block.Entry entry) {
      entry(entry, null, -1);
    } else if (tree instanceof Pred pred) {
      pred(pred, FREE);
    } else if (tree instanceof Route route) {
      path(route, FREE);
    } else {
      node((Node) tree, FREE);
    }
    return out.toString();
  }

  /** Returns one node of a schema as text. */
  public String print(Definition.OfSchema schema, String node) {
    out = new StringBuilder(node).append(' ');
    block(requireNonNull(schema.nodes().get(node)), schema, 0);
    return out.toString();
  }

  private void definition(Definition definition) {
    String name = nameOf(definition);
    if (definition instanceof Definition.OfLabel label) {
      out.append("label ").append(name).append(" = ");
      pred(label.pred(), FREE);
    } else if (definition instanceof Definition.OfQuery query) {
      out.append("query ").append(name).append(" = ");
      node(query.node(), FREE);
    } else if (definition instanceof Definition.OfImport imported) {
      out.append("import ")
          .append(Quoting.string(imported.from().location()))
          .append(" as ")
          .append(name);
    } else if (definition instanceof Definition.OfGraph graph) {
      out.append("graph ").append(name).append(' ').append(GraphPrinter.text(graph.graph()));
    } else if (definition instanceof Definition.OfSchema schema) {
      out.append("schema ").append(name).append(" {\n");
      schema
          .nodes()
          .forEach(
              (node, block) -> {
                out.append("  ").append(node).append(' ');
                block(block, schema, 1);
                out.append('\n');
              });
      out.append('}');
    }
  }

  private void question(Question question) {
    if (question instanceof Question.Satisfies satisfies) {
      out.append("satisfies(").append(nameOf(satisfies.graph().definition())).append(", ");
      node(satisfies.query(), FREE);
    } else if (question instanceof Question.General general) {
      out.append(general.kind().keyword()).append('(');
      node(general.left(), FREE);
      if (general.kind() != Question.Kind.SATISFIABLE) {
        out.append(", ");
        node(general.right(), FREE);
      }
    }
    out.append(')');
  }

  /** Writes a block on one line if it fits or the depth is negative, else one entry to a line. */
  private void block(Block block, Definition.@Nullable OfSchema owner, int depth) {
    int start = out.length();
    out.append('{');
    for (Block.Entry entry : block.entries()) {
      out.append(out.length() == start + 1 ? " " : ", ");
      entry(entry, owner, -1);
    }
    out.append(block.entries().isEmpty() ? "}" : " }");
    if (depth >= 0
        && depth < WIDTH / 4
        && out.length() - out.lastIndexOf("\n") > WIDTH
        && !block.entries().isEmpty()) {
      out.setLength(start + 1);
      for (Block.Entry entry : block.entries()) {
        out.append('\n').append("  ".repeat(depth + 1));
        entry(entry, owner, depth + 1);
        out.append(',');
      }
      out.append('\n').append("  ".repeat(depth)).append('}');
    }
  }

  private void entry(Block.Entry entry, Definition.@Nullable OfSchema owner, int depth) {
    if (entry instanceof Block.Require require) {
      out.append("require ");
      node(require.condition(), FREE);
      return;
    } else if (entry instanceof Block.Admit admit) {
      if (admit.multiplicity() != Block.Multiplicity.MANY) {
        out.append(admit.multiplicity().name().toLowerCase(Locale.ROOT)).append(' ');
      }
      pred(admit.labels(), FREE);
    } else {
      out.append("...");
    }
    Block.Target target = ((Block.EdgeEntry) entry).target();
    if (target == (entry instanceof Block.Rest ? Block.Plain.ANY : Block.Plain.LEAF)) {
      return;
    }
    out.append(" -> ");
    if (target instanceof Block.Inline inline) {
      block(inline.block(), owner, depth);
    } else if (target instanceof Block.Value value) {
      pred(value.scalar(), FREE);
    } else if (target instanceof Block.Link link) {
      link(link.reference(), owner);
    } else {
      out.append(target == Block.Plain.ANY ? "any" : "{}");
    }
  }

  private void link(Reference reference, Definition.@Nullable OfSchema owner) {
    String name = nameOf(reference.definition());
    if (!(reference.definition() instanceof Definition.OfSchema schema)) {
      out.append(name);
      return;
    }
    String member = reference.member();
    if (member != null && (owner == null ? reference.name().equals(member) : schema == owner)) {
      out.append(member);
    } else if (member != null
        || name.equals("any")
        || (owner != null && owner.nodes().containsKey(name))) {
      out.append(name).append('.').append(member != null ? member : schema.rootName());
    } else {
      out.append(name);
    }
  }

  private void node(Node node, int context) {
    if (node instanceof Node.Truth truth) {
      out.append(truth.value());
    } else if (node instanceof Node.Use use) {
      out.append(nameOf(use.reference().definition()))
          .append(use.reference().member() == null ? "" : "." + use.reference().member());
    } else if (node instanceof Node.Embedded path) {
      out.append(path.language().keyword())
          .append('(')
          .append(Quoting.string(path.query().text()))
          .append(')');
    } else if (node instanceof Node.ImportedRule rule) {
      out.append("<'" + rule.keyword() + "' at " + rule.position() + ">");
    } else if (node instanceof Node.Declared declared) {
      out.append("declared");
      grouped(true, () -> node(new Node.Use(declared.schema()), FREE));
    } else if (node instanceof Node.Variable variable) {
      out.append(variables.getOrDefault(variable.binder(), variable.binder().name()));
    } else if (node instanceof Node.Fixpoint fixpoint) {
      grouped(context > FREE, () -> fixpoint(fixpoint));
    } else if (node instanceof Node.Not not) {
      out.append("not ");
      node(not.operand(), NOT);
    } else if (node instanceof Node.And and) {
      joined(and.operands(), " and ", context > AND, operand -> node(operand, NOT));
    } else if (node instanceof Node.Or or) {
      joined(or.operands(), " or ", context > OR, operand -> node(operand, AND));
    } else if (node instanceof Node.Implies implies) {
      binary(implies.premise(), OR, " implies ", implies.conclusion(), context > IMPLIES);
    } else if (node instanceof Node.Iff iff) {
      binary(iff.left(), IFF, " iff ", iff.right(), context > IFF);
    } else {
      modality(node);
    }
  }

  private void binary(
      Node left, int leftContext, String operator, Node right, boolean parentheses) {
    grouped(
        parentheses,
        () -> {
          node(left, leftContext);
          out.append(operator);
          node(right, IMPLIES);
        });
  }

  private void fixpoint(Node.Fixpoint fixpoint) {
    String name = reserve(Scope.Space.FORMULA, fixpoint.binder().name());
    variables.put(fixpoint.binder(), name);
    out.append(fixpoint.least() ? "mu " : "nu ").append(name).append(". ");
    node(fixpoint.body(), FREE);
    taken.remove(Scope.Space.FORMULA + name);
  }

  private void modality(Node node) {
    if (node instanceof Node.Some some) {
      pathTest("some(", some.path(), some.target(), true);
    } else if (node instanceof Node.No no) {
      pathTest("no(", no.path(), no.target(), true);
    } else if (node instanceof Node.Every every) {
      pathTest("every(", every.path(), every.target(), false);
    } else if (node instanceof Node.Only only) {
      out.append("only");
      grouped(true, () -> pred(only.edge(), FREE));
    } else if (node instanceof Node.Count count) {
      out.append("count");
      grouped(true, () -> pred(count.edge(), FREE));
      out.append(' ').append(count.comparison().symbol()).append(' ').append(count.bound());
    }
  }

  private void pathTest(String opening, Route path, Node target, boolean trueIsDefault) {
    out.append(opening);
    path(path, FREE);
    if (!trueIsDefault || !(target instanceof Node.Truth truth && truth.value())) {
      out.append(", ");
      node(target, FREE);
    }
    out.append(')');
  }

  private void path(Route route, int context) {
    if (route instanceof Route.Step step) {
      grouped(
          context == REPEAT && step.edge() instanceof Pred.Not,
          () -> pred(step.edge(), context == FREE ? FREE : NOT));
    } else if (route instanceof Route.Choice choice) {
      joined(choice.parts(), " | ", context >= CHOICE, part -> path(part, CHOICE));
    } else if (route instanceof Route.Sequence sequence) {
      joined(sequence.parts(), " / ", context >= SEQUENCE, part -> path(part, SEQUENCE));
    } else if (route instanceof Route.Repeat repeat) {
      grouped(repeat.body() instanceof Route.Repeat, () -> path(repeat.body(), REPEAT));
      if (repeat.max() == Route.UNBOUNDED) {
        out.append(repeat.min() == 0 ? "*" : repeat.min() == 1 ? "+" : "{" + repeat.min() + ",}");
      } else if (repeat.min() == repeat.max()) {
        out.append('{').append(repeat.min()).append('}');
      } else {
        out.append(repeat.max() == 1 ? "?" : "{" + repeat.min() + "," + repeat.max() + "}");
      }
    }
  }

  private void pred(Pred pred, int context) {
    if (pred instanceof Pred.Not not) {
      out.append("not ");
      pred(not.operand(), NOT);
    } else if (pred instanceof Pred.And and) {
      joined(and.operands(), " and ", context > AND, operand -> pred(operand, NOT));
    } else if (pred instanceof Pred.Or or) {
      joined(or.operands(), " or ", context > OR, operand -> pred(operand, AND));
    } else if (pred instanceof Pred.To to) {
      out.append("to");
      grouped(true, () -> node(to.target(), FREE));
    } else {
      out.append(atom(pred));
    }
  }

  private String atom(Pred pred) {
    if (pred instanceof Pred.Is is) {
      return is.label().toString();
    } else if (pred instanceof Pred.Use use) {
      return "$" + nameOf(use.reference().definition());
    } else if (pred instanceof Pred.Compare compare) {
      return compare.comparison().symbol() + " " + Constant.number(compare.bound());
    } else if (pred instanceof Pred.Matches matches) {
      return "matches(" + Quoting.string(matches.pattern().source()) + ")";
    } else if (pred instanceof Pred.Named named) {
      return "named(" + Quoting.string(named.pattern().source()) + ")";
    } else if (pred instanceof Pred.MultipleOf multiple) {
      return "multipleOf(" + Constant.number(multiple.divisor()) + ")";
    } else if (pred instanceof Pred.Length length) {
      return "length(" + length.min() + ", " + (length.max() < 0 ? "_" : length.max()) + ")";
    }
    return ((Pred.Builtin) pred).spelling();
  }

  private <T> void joined(
      List<T> parts, String separator, boolean parentheses, Consumer<T> writer) {
    grouped(
        parentheses,
        () -> {
          for (int i = 0; i < parts.size(); i++) {
            out.append(i == 0 ? "" : separator);
            writer.accept(parts.get(i));
          }
        });
  }

  private void grouped(boolean parentheses, Runnable writer) {
    out.append(parentheses ? "(" : "");
    writer.run();
    out.append(parentheses ? ")" : "");
  }
}
