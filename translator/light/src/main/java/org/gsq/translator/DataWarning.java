package org.gsq.translator;

/**
 * A way in which a file was read that may not be what its author meant.
 *
 * @param kind the cause
 * @param file the name of the file
 * @param line the line, counted from 1, or 0 if it is about the whole file
 * @param message what happened; its wording may change
 */
public record DataWarning(Kind kind, String file, int line, String message) {
  /** The causes. Later versions may add more. */
  public enum Kind {
    /**
     * XML was read without {@link DataReader#withTypedXml}. That matters to a query that {@link
     * org.gsq.Query#testsNumbers tests numbers}.
     */
    UNTYPED_XML,
    /**
     * Two attributes of an element got the same label, for want of {@link
     * DataReader#withXmlNamespaces}. Only the first such pair of a file is reported.
     */
    ATTRIBUTE_COLLISION
  }
}
