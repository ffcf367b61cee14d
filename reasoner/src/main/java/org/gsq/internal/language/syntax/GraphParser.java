package org.gsq.internal.language.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Scope;

/** Reads the body of a graph. Open braces go on a heap stack, so data may nest to any depth. */
final class GraphParser {
  /** An edge whose target's braces are still open. */
  private record Open(int from, Constant label, int line) {}

  private final Tokens in;
  private final ConstantParser constants;
  private final GraphBuilder builder = new GraphBuilder();
  private final NodeIds ids = new NodeIds(builder);

  GraphParser(Tokens in, Scope scope) {
    this.in = in;
    this.constants = new ConstantParser(in, scope);
  }

  DataGraph graph() {
    Position start = in.position();
    int root = in.is("&") ? identified() : builder.node();
    edges(root);
    while (in.is("&")) {
      edges(identified());
    }
    ids.noteUndefined(in);
    try {
      return builder.build(root);
    } catch (IllegalArgumentException e) {
      throw start.error(String.valueOf(e.getMessage()));
    }
  }

  /** Reads {@code &ID}, which defines the node if a brace follows. */
  private int identified() {
    return ids.read(in, () -> in.is("{"));
  }

  private void edges(int top) {
    Deque<Open> open = new ArrayDeque<>();
    int node = top;
    openBrace(node);
    while (true) {
      Open edge;
      int target;
      if (in.take("}")) {
        if (open.isEmpty()) {
          return;
        }
        edge = open.pop();
        target = node;
        node = edge.from();
      } else {
        int line = in.position().line();
        edge = new Open(node, constants.constant("a label or '}'"), line);
        boolean arrow = in.take("->");
        boolean scalar = arrow && constants.atScalar();
        target =
            !arrow
                ? builder.leaf()
                : scalar ? builder.value(constants.constant("a value"), line) : innerNode();
        if (arrow && !scalar && in.is("{")) {
          open.push(edge);
          node = target;
          openBrace(node);
          continue;
        }
      }
      builder.edge(
          node, edge.label(), target, in.take("times") ? in.integer(Limits.COUNT) : 1, edge.line());
      if (!in.take(",") && !in.is("}")) {
        throw in.expected("',' or '}'");
      }
    }
  }

  private int innerNode() {
    if (!in.is("&") && !in.is("{")) {
      throw in.expected("a target: '{', '&' and a name, or a string, number, boolean or null");
    }
    return in.is("&") ? identified() : builder.node();
  }

  private void openBrace(int node) {
    builder.setLine(node, in.position().line());
    in.expect("{");
  }
}
