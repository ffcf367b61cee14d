package org.gsq.internal.logic.schema;

import java.util.List;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.LabelSet;

/**
 * What real data looks like at a schema node. It constrains nothing, and only makes witnesses
 * easier to read.
 *
 * @param values examples and defaults, the best first
 * @param fitting the scalars that are as the author describes them, such as in a format
 */
public record Samples(List<DataGraph> values, LabelSet fitting) {
  public static final Samples NONE = new Samples(List.of(), LabelSet.ALL);
}
