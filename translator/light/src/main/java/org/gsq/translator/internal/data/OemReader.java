package org.gsq.translator.internal.data;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.syntax.ConstantParser;
import org.gsq.internal.language.syntax.NodeIds;
import org.gsq.internal.language.syntax.Tokens;
import org.gsq.internal.language.tree.Scope;

/**
 * Reads the Object Exchange Model: {@code label: &id value}, where the value is a scalar or more
 * such entries in braces, and {@code label: &id} refers to an object elsewhere. Commas are
 * optional.
 */
final class OemReader {
  private final Tokens in;
  private final ConstantParser constants;
  private final GraphBuilder builder = new GraphBuilder();
  private final NodeIds ids = new NodeIds(builder);
  private final IntArrayList open = new IntArrayList();

  private OemReader(Source source) {
    this.in = new Tokens(source);
    this.constants = new ConstantParser(in, new Scope());
  }

  static DataGraph read(Source source) {
    return new OemReader(source).document();
  }

  private DataGraph document() {
    if (in.type(0) == Tokens.Type.END) {
      throw in.expected("an entry such as 'name: \"value\"'");
    }
    // The outermost braces may be left out.
    boolean bare = !in.is("{") && !in.is("&");
    int root = bare ? builder.node(1) : object();
    while (bare ? in.type(0) != Tokens.Type.END || !open.isEmpty() : !open.isEmpty()) {
      if (!open.isEmpty() && in.take("}")) {
        open.popInt();
      } else {
        entry(open.isEmpty() ? root : open.topInt());
      }
      in.take(",");
    }
    if (in.type(0) != Tokens.Type.END) {
      throw in.expected("the end of the file");
    }
    ids.noteUndefined(in);
    in.requireAllKnown();
    return builder.build(root);
  }

  private void entry(int parent) {
    int line = in.position().line();
    String label =
        switch (in.type(0)) {
          case STRING, QUOTED_SYMBOL -> in.quoted(in.type(0), "a label");
          case WORD, NUMBER -> in.next();
          default -> throw in.expected(open.isEmpty() ? "a label" : "a label or '}'");
        };
    in.expect(":");
    builder.edge(parent, Constant.symbol(label), object(), 1, line);
  }

  /** Reads a reference, a scalar, or the opening brace of an object, and returns its node. */
  private int object() {
    boolean named = in.is("&");
    int node = named ? ids.read(in, this::atValue) : builder.node();
    if (!atValue()) {
      if (named) {
        return node;
      }
      throw in.expected(
          "a value: '{', '&' and an identifier, or a string, number, boolean or null");
    }
    int line = in.position().line();
    builder.setLine(node, line);
    if (in.take("{")) {
      open.push(node);
    } else {
      builder.edge(node, constants.constant("a value"), builder.leaf(), 1, line);
    }
    return node;
  }

  private boolean atValue() {
    return in.is("{") || (constants.atScalar() && !in.is(1, ":"));
  }
}
