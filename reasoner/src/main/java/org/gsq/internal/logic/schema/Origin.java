package org.gsq.internal.logic.schema;

import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.DataGraph;
import org.jspecify.annotations.Nullable;

/** Where a rule comes from, and how to tell a person about it. Origins compare by identity. */
public final class Origin {
  /** Says what is wrong at a node or, for a rule about edges, at one of its edges. */
  public interface Complaint {
    String about(DataGraph graph, int node, int edge);
  }

  /** Gives the facts of a fault where a {@link Complaint} words it. */
  public interface Inspection {
    Facts of(DataGraph graph, int node, int edge);
  }

  /** The origin of rules that no user wrote. */
  static final Origin NONE = new Origin("", Position.NOWHERE, () -> "", (graph, node, edge) -> "");

  private final String keyword;
  private final Position position;
  private final Supplier<String> text;
  private final Complaint complaint;
  private Supplier<String> caption;
  private @Nullable Object syntax;
  private @Nullable Supplier<Remark> part;
  private @Nullable Supplier<String> identity;
  private @Nullable Inspection inspection;
  private boolean closing;
  private boolean residual;

  public Origin(String keyword, Position position, Supplier<String> text, Complaint complaint) {
    this.keyword = keyword;
    this.position = position;
    this.text = text;
    this.complaint = complaint;
    this.caption = text;
  }

  /**
   * Sets what a drawing shows for the rule, on its arrows if it has any, and returns the origin.
   */
  public Origin captioned(Supplier<String> words) {
    caption = words;
    return this;
  }

  /**
   * Keeps the rule as its author wrote it, for code that writes that language, and returns the
   * origin.
   */
  public Origin from(Object tree) {
    syntax = tree;
    return this;
  }

  /** Sets the part of the source that stands for this rule alone, and returns the origin. */
  public Origin writtenAs(Position place, Supplier<String> words) {
    part = () -> new Remark(place, Reasons.RULE, words.get());
    return this;
  }

  /**
   * Sets a text that tells the rule from all others and survives edits elsewhere, and returns the
   * origin.
   */
  public Origin knownAs(Supplier<String> words) {
    identity = words;
    return this;
  }

  /**
   * Says what a rule about the remaining edges is, and returns the origin.
   *
   * @param closes whether it forbids them just for not being declared
   * @param leftOver whether it covers what the node's options leave, and so more if one of them
   *     fails
   */
  public Origin forTheRest(boolean closes, boolean leftOver) {
    closing = closes;
    residual = leftOver;
    return this;
  }

  /** Sets what gives the facts of a fault, and returns the origin. */
  public Origin inspectedBy(Inspection source) {
    inspection = source;
    return this;
  }

  public @Nullable Facts facts(DataGraph graph, int node, int edge) {
    return inspection == null ? null : inspection.of(graph, node, edge);
  }

  public Optional<String> identity() {
    return Optional.ofNullable(identity).map(Supplier::get);
  }

  public boolean isClosing() {
    return closing;
  }

  public boolean isResidual() {
    return residual;
  }

  /** Returns the rule as a member of some {@link Reasons}. */
  public Remark asReason() {
    return part != null ? part.get() : new Remark(position, Reasons.RULE, text());
  }

  public String caption() {
    return caption.get();
  }

  public @Nullable Object syntax() {
    return syntax;
  }

  /** Returns the rule's keyword, or the kind of GSQ entry. */
  public String keyword() {
    return keyword;
  }

  public Position position() {
    return position;
  }

  public String text() {
    return text.get();
  }

  public Complaint complaint() {
    return complaint;
  }
}
