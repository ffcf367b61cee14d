package org.gsq.translator.internal.data;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.graph.GraphBuilder;
import org.gsq.internal.label.Constant;
import org.gsq.internal.text.Quoting;
import org.jspecify.annotations.Nullable;

/** Builds the graph of a JSON-like document from a stream of events, without recursion. */
final class Tree {
  private static final class Container {
    final int node;
    final @Nullable Set<String> keys;
    long size;
    @Nullable Constant key;
    int keyLine;
    int keyColumn;

    Container(int node, boolean array) {
      this.node = node;
      this.keys = array ? null : new HashSet<>(4);
    }
  }

  private final GraphBuilder builder = new GraphBuilder();
  private final Deque<Container> open = new ArrayDeque<>();
  private int root = -1;

  /** By node, where its key, or else it itself, starts. Null unless someone wants to know. */
  private final @Nullable LongArrayList places;

  private int column;

  Tree(@Nullable LongArrayList places) {
    this.places = places;
  }

  /** Sets the column of the next event. */
  void at(int eventColumn) {
    column = eventColumn;
  }

  boolean expectsKey() {
    Container container = open.peek();
    return container != null && container.keys != null && container.key == null;
  }

  /**
   * Takes the next key of an object, or throws an {@link IllegalArgumentException} if it repeats.
   */
  void key(String name, int line) {
    Container object = open.element();
    if (!requireNonNull(object.keys).add(name)) {
      throw new IllegalArgumentException(
          "the key " + Quoting.string(name) + " appears twice in one object");
    }
    object.key = Constant.symbol(name);
    object.keyLine = line;
    object.keyColumn = column;
  }

  int scalar(Constant value, int line) {
    return attach(builder.value(value, line), line);
  }

  int open(boolean array, int line) {
    int node = attach(builder.node(line), line);
    if (array) {
      builder.edge(node, Constant.ARRAY, builder.leaf(), 1, line);
    }
    open.push(new Container(node, array));
    return node;
  }

  /** Ends the innermost object or array, and returns its node. */
  int close() {
    return open.pop().node;
  }

  /** Makes an existing node the next value. */
  int attach(int node, int line) {
    Container parent = open.peek();
    if (places != null && node >= places.size()) {
      places.size(node);
      places.add(
          parent == null || parent.key == null
              ? ((long) line << 32) | column
              : ((long) parent.keyLine << 32) | parent.keyColumn);
    }
    if (parent == null) {
      root = node;
    } else if (parent.key == null) {
      builder.edge(parent.node, Constant.index(parent.size++), node, 1, line);
    } else {
      builder.edge(parent.node, parent.key, node, 1, parent.keyLine);
      parent.key = null;
    }
    return node;
  }

  boolean isComplete() {
    return root >= 0 && open.isEmpty();
  }

  DataGraph build() {
    return builder.buildDocument(root);
  }
}
