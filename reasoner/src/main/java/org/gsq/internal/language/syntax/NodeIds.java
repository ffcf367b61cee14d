package org.gsq.internal.language.syntax;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.NameHashes;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.GraphBuilder;
import org.jspecify.annotations.Nullable;

/** The nodes that a text names with {@code &ID}. A name may be used before its node is defined. */
public final class NodeIds {
  /** So many digits always fit into an int. */
  private static final int INT_DIGITS = 9;

  private static final int MAX_UNDEFINED = 100;

  private final GraphBuilder builder;
  private final Object2IntMap<String> byName = NameHashes.table();
  private final Int2IntOpenHashMap byNumber = new Int2IntOpenHashMap();
  private final BitSet named = new BitSet();
  private final BitSet defined = new BitSet();

  /** By node, where the text first names it. */
  private final IntArrayList firstUses = new IntArrayList();

  public NodeIds(GraphBuilder builder) {
    this.builder = builder;
  }

  /**
   * Reads {@code &ID} and returns its node. The test tells whether what follows defines the node.
   */
  public int read(Tokens in, BooleanSupplier isDefinition) {
    Position position = in.position();
    in.expect("&");
    boolean numbered = in.isInteger();
    String id = numbered ? withoutLeadingZeros(in.next()) : in.name("a name or number after '&'");
    int node =
        numbered && id.length() <= INT_DIGITS
            ? byNumber.computeIfAbsent(Integer.parseInt(id), key -> newNode(position))
            : byName.computeIfAbsent(id, key -> newNode(position));
    if (isDefinition.getAsBoolean()) {
      if (defined.get(node)) {
        throw position.error("the node &" + id + " is defined twice");
      }
      defined.set(node);
    }
    return node;
  }

  private static String withoutLeadingZeros(String digits) {
    int first = 0;
    while (first < digits.length() - 1 && digits.charAt(first) == '0') {
      first++;
    }
    return digits.substring(first);
  }

  private int newNode(Position position) {
    int node = builder.node();
    named.set(node);
    while (firstUses.size() < node) {
      firstUses.add(0);
    }
    firstUses.add(position.offset());
    return node;
  }

  /**
   * Notes an error at the first use of each node that was never defined, and gives the builder the
   * names.
   */
  public void noteUndefined(Tokens in) {
    IntFunction<@Nullable String> names = names(byNumber, byName);
    Source source = in.position().source();
    builder.setNames(names);
    named.andNot(defined);
    named.stream()
        .limit(MAX_UNDEFINED)
        .forEach(
            node ->
                in.note(
                    source.error(
                        firstUses.getInt(node),
                        "the node " + names.apply(node) + " is never defined")));
  }

  private static IntFunction<@Nullable String> names(
      Int2IntOpenHashMap byNumber, Object2IntMap<String> byName) {
    Lazy<Int2ObjectMap<String>> byNode =
        new Lazy<>(
            () -> {
              Int2ObjectMap<String> names = new Int2ObjectOpenHashMap<>();
              byNumber.keySet().forEach((int id) -> names.put(byNumber.get(id), "&" + id));
              byName.keySet().forEach(id -> names.put(byName.getInt(id), "&" + id));
              return names;
            });
    return node -> byNode.get().get(node);
  }
}
