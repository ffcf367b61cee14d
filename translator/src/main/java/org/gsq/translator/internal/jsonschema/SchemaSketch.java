package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.language.tree.ImportedSchema;
import org.gsq.translator.internal.diagram.Diagram;

/**
 * Draws a JSON Schema: a box for each subschema that has others in it, and a line for each of the
 * rest.
 */
public final class SchemaSketch {
  private final Diagram diagram;
  private final Map<Subschema, String> titles;
  private final Map<Subschema, Integer> boxes = new HashMap<>();
  private final Deque<Subschema> open = new ArrayDeque<>();

  private SchemaSketch(Diagram diagram, Subschema root) {
    this.diagram = diagram;
    this.titles = root.titles();
  }

  /** Draws the schema, whose root goes into the given box. */
  public static void draw(ImportedSchema schema, Diagram diagram, int box) {
    Subschema root = ((SchemaReader.Read) schema).root();
    SchemaSketch sketch = new SchemaSketch(diagram, root);
    sketch.boxes.put(root, box);
    sketch.open.add(root);
    while (!sketch.open.isEmpty()) {
      sketch.fill(sketch.open.remove());
    }
  }

  private void fill(Subschema schema) {
    int box = requireNonNull(boxes.get(schema));
    facts(schema).forEach(fact -> diagram.write(box, fact));
    schema.children.forEach(
        (keyword, named) ->
            named.forEach(
                (name, child) -> {
                  String label =
                      keyword.equals("properties")
                          ? Quoting.symbol(name)
                          : name.isEmpty()
                              ? keyword
                              : keyword
                                  + " "
                                  + Quoting.symbol(name).replaceFirst("^`(\\d+)`$", "$1");
                  Subschema target =
                      child.keywords.size() == 1
                          ? Objects.requireNonNullElse(child.child("$ref"), child)
                          : child;
                  if (target.children.values().stream().allMatch(Map::isEmpty)) {
                    diagram.write(
                        box,
                        label
                            + " -> "
                            + (target.isTrivial() ? "any" : String.join(", ", facts(target))));
                  } else {
                    diagram.arrow(
                        box,
                        boxes.computeIfAbsent(target, this::open),
                        label,
                        schema.inPlace().contains(child));
                  }
                }));
  }

  private int open(Subschema schema) {
    open.add(schema);
    String title = titles.getOrDefault(schema, "");
    return diagram.box(
        Diagram.Shape.BOX, Quoting.symbol(title.substring(title.lastIndexOf('/') + 1)));
  }

  private static List<String> facts(Subschema schema) {
    return schema.isFalse()
        ? List.of("nothing")
        : schema.keywords.entrySet().stream()
            .filter(keyword -> schema.named(keyword.getKey()).isEmpty())
            .map(keyword -> keyword.getKey() + ": " + keyword.getValue())
            .toList();
  }
}
