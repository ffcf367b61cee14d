package org.gsq.internal.language.tree;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.SchemaNode;

/** A JSON Schema, as the translator module has read it. It is immutable. */
public interface ImportedSchema {
  /** Returns what an {@code import} line would name to get this schema. */
  String location();

  /** Returns the dialect that it was read in, unless it names one. */
  String dialect();

  /** Returns the folders that stood for URIs when it was read. */
  Map<String, Path> mappings();

  /** Returns why this is probably no schema, or not the one that was meant, if it is not. */
  Optional<Remark> suspicion();

  /** Returns the schema's rules, solved, in the given factory. */
  SchemaNode schemaNode(Formulas formulas);

  /** Returns the places of the keywords that can make reasoning give up for this reason. */
  List<Position> placesOf(Undecided.Obstacle obstacle);
}
