package org.gsq.internal.base.text;

/** A place in a source. What was built in code is {@link #NOWHERE}. */
public record Position(Source source, int offset) {
  public static final Position NOWHERE = new Position(new Source("", ""), 0);

  public String file() {
    return source.name();
  }

  /** Returns the line, counted from 1, or 0 for {@link #NOWHERE}. */
  public int line() {
    return equals(NOWHERE) ? 0 : source.line(offset);
  }

  public int column() {
    return equals(NOWHERE) ? 0 : source.column(offset);
  }

  public InputError error(String problem) {
    return equals(NOWHERE) ? new InputError("", problem) : source.error(offset, problem);
  }

  @Override
  public String toString() {
    return file() + ":" + line() + ":" + column();
  }
}
