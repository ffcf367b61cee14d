package org.gsq.internal.model;

import java.util.List;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.outline.Outline;
import org.gsq.internal.text.Position;
import org.gsq.internal.util.Undecided;

/** A JSON Schema, as the translator module has read it. It is immutable. */
public interface JsonSchema {
  /** Returns what an {@code import} line would name to get this schema. */
  String location();

  /** Returns the schema's rules, solved, in the given factory. */
  Outline outline(Formulas formulas);

  /** Returns the places of the keywords that can make reasoning give up for this reason. */
  List<Position> placesOf(Undecided.Obstacle obstacle);
}
