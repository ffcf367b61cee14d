package org.gsq.translator.internal.diagram;

import java.util.ArrayList;
import java.util.List;

/** Boxes and labelled arrows that are yet to be laid out. A box is known by its number. */
public final class Diagram {
  /** How a box looks. */
  public enum Shape {
    /** A rounded box whose first line is its heading. */
    BOX,
    /** The same, marked as the root of a schema or graph. */
    ROOT,
    NOTE,
    CIRCLE,
    POINT,
    TEXT
  }

  record Box(Shape shape, List<String> lines) {}

  record Arrow(int from, int to, String label, boolean dashed) {}

  final List<Box> boxes = new ArrayList<>();
  final List<Arrow> arrows = new ArrayList<>();

  public int box(Shape shape, String text) {
    boxes.add(
        new Box(
            shape,
            new ArrayList<>(
                text.isEmpty() && shape == Shape.BOX ? List.of("") : text.lines().toList())));
    return boxes.size() - 1;
  }

  /** Adds text at the bottom of a box. */
  public void write(int box, String text) {
    text.lines().forEach(boxes.get(box).lines()::add);
  }

  public void arrow(int from, int to, String label, boolean dashed) {
    arrows.add(new Arrow(from, to, label, dashed));
  }
}
