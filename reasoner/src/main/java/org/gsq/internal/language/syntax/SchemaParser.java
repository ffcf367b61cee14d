package org.gsq.internal.language.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;

/** Reads the body of a schema. */
final class SchemaParser {
  private final Tokens in;
  private final FormulaParser formulas;
  private final List<Reference> targets = new ArrayList<>();

  private SchemaParser(Tokens in, FormulaParser formulas) {
    this.in = in;
    this.formulas = formulas;
  }

  static Definition.OfSchema parse(
      String name, Position position, Tokens in, FormulaParser formulas, Linker linker) {
    SchemaParser parser = new SchemaParser(in, formulas);
    Definition.OfSchema schema = new Definition.OfSchema(name, position, parser.nodes());
    parser.targets.forEach(target -> linker.target(target, schema));
    return schema;
  }

  private Map<String, Block> nodes() {
    Map<String, Block> nodes = new LinkedHashMap<>();
    in.expect("{");
    do {
      Position position = in.position();
      String name =
          in.name(nodes.isEmpty() ? "the name of the root node" : "the name of a node, or '}'");
      if (nodes.containsKey(name)) {
        throw position.error("this schema has two nodes named '" + name + "'");
      } else if (!in.is("{")) {
        throw in.expected(
            "'{' after the node name '"
                + name
                + "' (a schema is a list of named nodes, as in 'schema S { root { ... } }')");
      }
      nodes.put(name, block(position));
    } while (!in.take("}"));
    return nodes;
  }

  private Block block(Position position) {
    in.enter();
    in.expect("{");
    List<Block.Entry> entries = new ArrayList<>();
    while (!in.take("}")) {
      entries.add(entry());
      if (!in.take(",") && !in.is("}")) {
        throw in.expected("',' or '}'");
      }
    }
    in.leave();
    return new Block(entries, position);
  }

  private Block.Entry entry() {
    Position position = in.position();
    if (in.take("...")) {
      return new Block.Rest(in.take("->") ? target() : Block.Plain.ANY, position);
    }
    Block.Multiplicity multiplicity = Block.Multiplicity.MANY;
    if (formulas.startsPred(1)) {
      if (in.take("require")) {
        return new Block.Require(formulas.node(), position);
      } else if (in.is("one") || in.is("optional") || in.is("some")) {
        multiplicity = Block.Multiplicity.valueOf(in.next().toUpperCase(Locale.ROOT));
      } else if (in.isName(0) && in.type(1) == Tokens.Type.WORD && in.lineGoesOn()) {
        throw in.expected(
            "one, optional, some or require, or else ',' or '->' after the label",
            List.of("one", "optional", "some", "require"));
      }
    }
    Pred labels = formulas.pred();
    return new Block.Admit(
        multiplicity, labels, in.take("->") ? target() : Block.Plain.LEAF, position);
  }

  private Block.Target target() {
    Position position = in.position();
    if (in.is("{")) {
      return new Block.Inline(block(position));
    } else if (in.isName(0) && Stream.of("(", ":", "and", "or").noneMatch(mark -> in.is(1, mark))) {
      String name = in.next();
      String member = in.take(".") ? in.name("the name of a schema node") : null;
      if (member == null && name.equals("any")) {
        return Block.Plain.ANY;
      }
      Reference reference = new Reference(name, member, position);
      targets.add(reference);
      return new Block.Link(reference);
    } else if (!formulas.startsPred(0)) {
      throw in.expected("a target: a node name, 'any', a block or a value");
    }
    Pred scalar = formulas.pred();
    for (Pred.Is is : Walk.find(scalar, Pred.Is.class)) {
      if (is.label().kind() == Constant.Kind.SYMBOL) {
        throw position.error(
            "this target stands for a value, so it cannot name the symbol "
                + is.label()
                + "; for a choice of nodes write one entry for each, and for a string use double quotes");
      }
    }
    return new Block.Value(scalar);
  }
}
