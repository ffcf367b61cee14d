package org.gsq.internal.language.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.logic.schema.Admissions;
import org.jspecify.annotations.Nullable;

/** The rules of one schema node, named or written in place. Blocks compare by identity. */
public final class Block {
  /** How many edges an entry asks for. */
  public enum Multiplicity {
    MANY,
    ONE,
    OPTIONAL,
    SOME;

    /** Returns the requirement that this multiplicity adds for the labels. */
    public Node requirement(Pred labels) {
      return switch (this) {
        case MANY -> Node.TRUE;
        case ONE -> new Node.Count(labels, ComparisonOperator.EQUAL, 1);
        case OPTIONAL -> new Node.Count(labels, ComparisonOperator.AT_MOST, 1);
        case SOME -> new Node.Count(labels, ComparisonOperator.AT_LEAST, 1);
      };
    }
  }

  /** One line of a block. */
  public sealed interface Entry {
    Position position();

    /** Returns what the line asks of the node, apart from admitting edges. */
    default Node condition() {
      return this instanceof Admit admit
          ? admit.multiplicity().requirement(admit.labels())
          : Node.TRUE;
    }
  }

  /** An entry that admits edges. */
  public sealed interface EdgeEntry extends Entry {
    Target target();
  }

  public record Admit(Multiplicity multiplicity, Pred labels, Target target, Position position)
      implements EdgeEntry {}

  /** {@code ...}: the symbols that no {@link Admit} of the block names. */
  public record Rest(Target target, Position position) implements EdgeEntry {}

  public record Require(Node condition, Position position) implements Entry {}

  /** What an admitted edge must lead to. */
  public sealed interface Target {}

  /** The targets that need no further words. */
  public enum Plain implements Target {
    LEAF,
    ANY
  }

  public record Link(Reference reference) implements Target {}

  public record Inline(Block block) implements Target {}

  public record Value(Pred scalar) implements Target {}

  private final List<Entry> entries;
  private final Position position;

  public Block(List<Entry> entries, Position position) {
    this.entries = List.copyOf(entries);
    this.position = position;
  }

  public List<Entry> entries() {
    return entries;
  }

  public Position position() {
    return position;
  }

  /** Returns the block that a target stands for, or null if it is no node of a GSQ schema. */
  public static @Nullable Block of(Target target) {
    if (target instanceof Link link) {
      return link.reference().definition() instanceof Definition.OfSchema
          ? link.reference().block()
          : null;
    }
    return target instanceof Inline inline ? inline.block() : null;
  }

  /** Returns the line of a GSQ schema that an entry of the schema graph was lowered from. */
  public static EdgeEntry entryOf(Admissions.Entry entry) {
    return (EdgeEntry) Objects.requireNonNull(entry.origin().syntax());
  }

  /** Returns the blocks that the entries lead to. */
  public List<Block> successors() {
    List<Block> blocks = new ArrayList<>();
    for (Entry entry : entries) {
      Block next = entry instanceof EdgeEntry edge ? of(edge.target()) : null;
      if (next != null) {
        blocks.add(next);
      }
    }
    return blocks;
  }
}
