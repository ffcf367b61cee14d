package org.gsq.internal.language.syntax;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.gsq.internal.base.NameHashes;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.GraphBuilder;

/** The nodes that a text names with {@code &ID}. A name may be used before its node is defined. */
public final class NodeIds {
  /** So many digits always fit into an int. */
  private static final int INT_DIGITS = 9;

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

  /** Throws an error at the first use of a node that was never defined, if there is one. */
  public void requireAllDefined(Source source) {
    named.andNot(defined);
    int node = named.nextSetBit(0);
    if (node >= 0) {
      throw source.error(firstUses.getInt(node), "the node &" + nameOf(node) + " is never defined");
    }
  }

  private String nameOf(int node) {
    return Stream.concat(
            byNumber
                .keySet()
                .intStream()
                .filter(id -> byNumber.get(id) == node)
                .mapToObj(Integer::toString),
            byName.keySet().stream().filter(id -> byName.getInt(id) == node))
        .findFirst()
        .orElseThrow();
  }
}
