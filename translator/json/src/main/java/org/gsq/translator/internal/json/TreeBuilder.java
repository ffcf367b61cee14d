package org.gsq.translator.internal.json;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/** Builds the graph of a JSON-like document from a stream of events, without recursion. */
final class TreeBuilder {
  /** The keys of an object are compared one by one until there are so many. */
  private static final int FEW_KEYS = 24;

  /** An object or array that is still open. One serves all that follow it at its depth. */
  private static final class Container {
    final @Nullable Container parent;
    final List<Constant> firstKeys = new ArrayList<>();
    @Nullable Set<Constant> allKeys;

    /** Two bits for each key, by its hash. A key for which one is missing is new. */
    long marks;

    @Nullable Container inner;
    int node;
    boolean array;
    long size;
    @Nullable Constant key;
    int keyLine;
    int keyColumn;

    Container(@Nullable Container parent) {
      this.parent = parent;
    }

    boolean addKey(Constant symbol) {
      if (allKeys == null && firstKeys.size() == FEW_KEYS) {
        allKeys = new ObjectOpenHashSet<>(4 * FEW_KEYS);
        allKeys.addAll(firstKeys);
      }
      if (allKeys != null) {
        return allKeys.add(symbol);
      }
      int hash = HashCommon.mix(symbol.hashCode());
      long own = (1L << hash) | (1L << (hash >>> 8));
      boolean repeated = (marks & own) == own && firstKeys.contains(symbol);
      marks |= own;
      return !repeated && firstKeys.add(symbol);
    }
  }

  private final GraphBuilder builder;
  private @Nullable Container open;
  private int root = -1;

  /** By node, where its key, or else it itself, starts. Null unless someone wants to know. */
  private final @Nullable LongArrayList places;

  private int column;

  TreeBuilder(GraphBuilder builder, @Nullable LongArrayList places) {
    this.builder = builder;
    this.places = places;
  }

  /** Sets the column of the next event. */
  void at(int eventColumn) {
    column = eventColumn;
  }

  int column() {
    return column;
  }

  /** Returns the node of the innermost object or array. */
  int innermost() {
    return requireNonNull(open).node;
  }

  /** Returns the number of objects and arrays that are open. */
  int depth() {
    int depth = 0;
    for (Container container = open; container != null; container = container.parent) {
      depth++;
    }
    return depth;
  }

  boolean expectsKey() {
    return open != null && !open.array && open.key == null;
  }

  /** Tells whether the innermost object or array has no member yet. */
  boolean isEmpty() {
    return requireNonNull(open).size == 0;
  }

  /**
   * Takes the next key of an object, or throws an {@link IllegalArgumentException} if it repeats.
   */
  void key(Constant symbol, int line) {
    Container object = requireNonNull(open);
    if (!object.addKey(symbol)) {
      throw new IllegalArgumentException(
          "the key " + Quoting.string(symbol.text()) + " appears twice in one object");
    }
    repeatableKey(symbol, line);
  }

  /** Takes the next key of an object, whether or not it has come before. */
  void repeatableKey(Constant label, int line) {
    Container object = requireNonNull(open);
    object.key = label;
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
    Container container = open == null || open.inner == null ? new Container(open) : open.inner;
    if (open != null) {
      open.inner = container;
    }
    container.node = node;
    container.array = array;
    container.size = 0;
    container.firstKeys.clear();
    container.allKeys = null;
    container.marks = 0;
    open = container;
    return node;
  }

  /** Ends the innermost object or array, and returns its node. */
  int close() {
    Container container = requireNonNull(open);
    open = container.parent;
    return container.node;
  }

  /** Makes an existing node the next value. */
  int attach(int node, int line) {
    Container parent = open;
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
      parent.size++;
    }
    return node;
  }

  boolean isComplete() {
    return root >= 0 && open == null;
  }

  /** Builds the document. If the events had no lines, all of it is on the given one. */
  DataGraph build(int line) {
    return builder.buildDocument(root, line);
  }
}
