package org.gsq.internal.base.text;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Writes JSON, to any depth. A {@link Map} is an object, a {@link Collection} an array and a {@link
 * String} a string. A {@link Supplier} stands for what it gives. Anything else, such as a number,
 * is written as its text.
 */
public enum JsonWriter {
  /** On one line, without blanks. */
  COMPACT(",", ":"),
  /** On one line. */
  SPACED(", ", ": "),
  /** With a line for each member, where an object or array holds others. */
  INDENTED(", ", ": ");

  /** Text that is JSON already. */
  public record Verbatim(String json) {
    @Override
    public String toString() {
      return json;
    }
  }

  private record Open(Iterator<?> members, char end, boolean broken) {}

  private final String comma;
  private final String colon;

  JsonWriter(String comma, String colon) {
    this.comma = comma;
    this.colon = colon;
  }

  public String text(Object value) {
    return text(value, Integer.MAX_VALUE);
  }

  /** Returns the text, cut off soon after so many characters. */
  public String text(Object value, int limit) {
    StringBuilder out = new StringBuilder();
    Deque<Open> open = new ArrayDeque<>();
    boolean first = start(value, open, out);
    while (!open.isEmpty() && out.length() <= limit) {
      Open top = open.element();
      boolean more = top.members().hasNext();
      if (top.broken()) {
        out.append(more && !first ? ",\n" : "\n").append("  ".repeat(open.size() - (more ? 0 : 1)));
      } else if (more && !first) {
        out.append(comma);
      }
      if (more) {
        first = start(top.members().next(), open, out);
      } else {
        out.append(open.pop().end());
        first = false;
      }
    }
    return out.toString();
  }

  /** Writes a member up to its own first member, and tells whether it opened an object or array. */
  private boolean start(Object member, Deque<Open> open, StringBuilder out) {
    Object value = member;
    if (member instanceof Map.Entry<?, ?> entry) {
      out.append(Quoting.string(entry.getKey().toString())).append(colon);
      value = entry.getValue();
    }
    while (value instanceof Supplier<?> deferred) {
      value = deferred.get();
    }
    if (value instanceof Map<?, ?> object) {
      out.append('{');
      open.push(new Open(object.entrySet().iterator(), '}', isBroken(object.values())));
    } else if (value instanceof Collection<?> array) {
      out.append('[');
      open.push(new Open(array.iterator(), ']', isBroken(array)));
    } else {
      out.append(value instanceof String text ? Quoting.string(text) : value);
      return false;
    }
    return true;
  }

  private boolean isBroken(Collection<?> members) {
    return this == INDENTED
        && members.stream()
            .anyMatch(
                member ->
                    member instanceof Map
                        || member instanceof Supplier
                        || (member instanceof Collection<?> inner && isBroken(inner)));
  }
}
