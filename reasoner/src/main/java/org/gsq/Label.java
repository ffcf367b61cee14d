package org.gsq;

import java.math.BigDecimal;
import org.gsq.internal.base.Limits;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/** What an edge carries. Labels are equal when they have the same kind and value. */
public final class Label extends Handle<Constant> {
  /** The kinds of label. */
  public enum Kind {
    /** A field name. It never equals a string. */
    SYMBOL,
    /** Text. */
    STRING,
    /** An exact decimal. */
    NUMBER,
    /** True or false. */
    BOOLEAN,
    /** Null. */
    NULL,
    /** A position in an array. */
    INDEX,
    /** The mark that says that a node is an array. */
    ARRAY
  }

  /** The label {@code null}. */
  public static final Label NULL = new Label(Constant.NULL);

  /** The label {@code []}. */
  public static final Label ARRAY = new Label(Constant.ARRAY);

  Label(Constant constant) {
    super(constant);
  }

  /** Returns the symbol with this name. */
  public static Label symbol(String name) {
    return new Label(Constant.symbol(name));
  }

  /** Returns a string. */
  public static Label string(String text) {
    return new Label(Constant.string(text));
  }

  /** Returns a whole number. */
  public static Label number(long value) {
    return number(BigDecimal.valueOf(value));
  }

  /**
   * Returns a number; 1 and 1.0 are the same label.
   *
   * @throws IllegalArgumentException if the exponent is beyond 100,000 either way
   */
  public static Label number(BigDecimal value) {
    return new Label(Constant.number(Constant.checked(value)));
  }

  /** Returns {@code true} or {@code false}. */
  public static Label bool(boolean value) {
    return new Label(Constant.bool(value));
  }

  /** Returns the index of an array element, counted from 0. */
  public static Label index(long position) {
    return new Label(Constant.index(Limits.count(position)));
  }

  /** Returns the kind of this label. */
  public Kind kind() {
    return Kind.valueOf(Handles.open(this).kind().name());
  }

  /** Returns the name of a symbol, the text of a string, or for other labels the GSQ syntax. */
  public String text() {
    return kind() == Kind.SYMBOL || kind() == Kind.STRING ? Handles.open(this).text() : toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label that && Handles.open(this).equals(Handles.open(that));
  }

  @Override
  public int hashCode() {
    return Handles.open(this).hashCode();
  }

  /** Returns the label in GSQ syntax. */
  @Override
  public String toString() {
    return Handles.open(this).toString();
  }
}
