package org.gsq.internal.check;

import java.util.List;
import org.gsq.internal.label.Constant;
import org.gsq.internal.text.Position;

/**
 * Why a graph does not conform: the labels that lead from the root to the offending node, the line
 * in the data (0 if unknown), what is wrong there, and the schema's rule with its place.
 */
public record Breach(
    List<Constant> path, int line, String problem, String rule, Position rulePosition) {}
