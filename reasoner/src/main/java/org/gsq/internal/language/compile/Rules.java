package org.gsq.internal.language.compile;

import java.util.List;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.logic.Formula;

/** The meaning of one schema node, rule by rule, with the entries that the rules come from. */
public record Rules(List<Admission> admissions, List<Condition> conditions) {
  /** An entry's labels, and the formula for its target. */
  public record Admission(Block.EdgeEntry entry, LabelSet labels, Formula target) {}

  /** A {@code require}, or the count that {@code one}, {@code optional} or {@code some} adds. */
  public record Condition(Block.Entry entry, Node source, Formula formula) {}
}
