package org.gsq.internal.syntax;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.gsq.internal.graph.GraphBuilder;
import org.gsq.internal.text.Position;

/** The nodes that a text names with {@code &ID}. A name may be used before its node is defined. */
public final class NodeIds {
  private final GraphBuilder builder;
  private final Map<String, Integer> nodes = new HashMap<>();
  private final Map<String, Position> undefined = new LinkedHashMap<>();

  public NodeIds(GraphBuilder builder) {
    this.builder = builder;
  }

  /**
   * Reads {@code &ID} and returns its node. The test tells whether what follows defines the node.
   */
  public int read(Tokens in, BooleanSupplier isDefinition) {
    Position position = in.position();
    in.expect("&");
    String id =
        in.isInteger()
            ? new BigInteger(in.next()).toString()
            : in.name("a name or number after '&'");
    if (!nodes.containsKey(id)) {
      undefined.put(id, position);
    }
    if (isDefinition.getAsBoolean() && undefined.remove(id) == null) {
      throw position.error("the node &" + id + " is defined twice");
    }
    return nodes.computeIfAbsent(id, key -> builder.node());
  }

  public void requireAllDefined() {
    if (!undefined.isEmpty()) {
      Map.Entry<String, Position> missing = undefined.entrySet().iterator().next();
      throw missing.getValue().error("the node &" + missing.getKey() + " is never defined");
    }
  }
}
