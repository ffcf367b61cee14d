package org.gsq.translator.internal.rdf;

import java.io.IOException;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;

/**
 * The library's Turtle parser, with its leniencies closed: it would read a lone dot or sign as a
 * number, and a bad escape as text. It also learns to tell the column of an error.
 */
final class StrictTurtle extends TurtleParser {
  private static final Pattern ESCAPE =
      Pattern.compile("[tbnrf\"'\\\\]|u\\p{XDigit}{4}|U\\p{XDigit}{8}");

  private int column;
  private boolean ended;

  @Override
  protected int readCodePoint() throws IOException {
    int c = super.readCodePoint();
    column = c == '\n' || c == '\r' ? 0 : column + 1;
    if (c < 0 && !ended) {
      // A number cannot be read unless something follows it.
      ended = true;
      return ' ';
    }
    return c;
  }

  @Override
  protected void unread(int c) throws IOException {
    column -= c < 0 ? 0 : 1;
    super.unread(c);
  }

  @Override
  protected void unread(String text) throws IOException {
    column -= text.codePointCount(0, text.length());
    super.unread(text);
  }

  int column() {
    return Math.max(1, column);
  }

  @Override
  protected Literal parseNumber() throws IOException {
    Literal number = super.parseNumber();
    if (!RdfReader.DECIMAL.matcher(number.getLabel()).matches()) {
      throw new RDFParseException(
          "expected an object, such as an IRI or a literal", getLineNumber(), -1);
    }
    return number;
  }

  @Override
  protected String parseString(int quote) throws IOException {
    return checked(super.parseString(quote));
  }

  @Override
  protected String parseLongString(int quote) throws IOException {
    return checked(super.parseLongString(quote));
  }

  private String checked(String raw) {
    for (int at = raw.indexOf('\\'); at >= 0; at = raw.indexOf('\\', at + 2)) {
      if (!ESCAPE.matcher(raw).region(at + 1, raw.length()).lookingAt()) {
        throw new RDFParseException(
            "a backslash in this string starts no escape; write \\\\ for a backslash",
            getLineNumber(),
            -1);
      }
    }
    return raw;
  }
}
