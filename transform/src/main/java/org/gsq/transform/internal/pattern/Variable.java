package org.gsq.transform.internal.pattern;

import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;

/** A variable of a pattern, with the tests on it. It changes only while the pattern is read. */
public final class Variable {
  /** What a variable stands for. */
  public enum Kind {
    NODE,
    LABEL,
    TRAIL
  }

  /** Label variables have their question mark. The name is empty if the text gives none. */
  final String name;

  public final Kind kind;
  final int slot;

  /** The node's value satisfies each of these, and is the label of each of the variables. */
  final List<Pred> values = new ArrayList<>();

  final List<Variable> valueNames = new ArrayList<>();
  final List<Node> formulas = new ArrayList<>();

  Variable(String name, Kind kind, int slot) {
    this.name = name;
    this.kind = kind;
    this.slot = slot;
  }

  boolean isRoot() {
    return name.equals("root");
  }

  boolean needsValue() {
    return !values.isEmpty() || !valueNames.isEmpty();
  }
}
