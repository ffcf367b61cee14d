package org.gsq.internal.language.tree;

import static java.util.Objects.requireNonNull;

import org.gsq.internal.base.text.Position;
import org.jspecify.annotations.Nullable;

/**
 * A use of a definition by name. Definitions come in any order, so a reference is linked after its
 * file is read: exactly once, and before the tree that holds it is handed out.
 */
public final class Reference implements Placed {
  private final String name;
  private final Position position;
  private @Nullable String member;
  private @Nullable Definition definition;

  /** Creates an unlinked reference to {@code name}, or to {@code name.member}. */
  public Reference(String name, @Nullable String member, Position position) {
    this.name = name;
    this.member = member;
    this.position = position;
  }

  public static Reference to(Definition definition, @Nullable String member) {
    Reference reference = new Reference(definition.name(), member, definition.position());
    reference.link(definition, member);
    return reference;
  }

  public void link(Definition target, @Nullable String node) {
    this.definition = target;
    this.member = node;
  }

  /** Returns the name as it was written. */
  public String name() {
    return name;
  }

  /** Returns the schema node that is named, if any. */
  public @Nullable String member() {
    return member;
  }

  @Override
  public Position position() {
    return position;
  }

  public Definition definition() {
    return requireNonNull(definition, "unlinked reference");
  }

  /** Returns the block that a reference to a schema, or to one of its nodes, stands for. */
  public Block block() {
    Definition.OfSchema schema = (Definition.OfSchema) definition();
    return requireNonNull(schema.nodes().get(member != null ? member : schema.rootName()));
  }
}
