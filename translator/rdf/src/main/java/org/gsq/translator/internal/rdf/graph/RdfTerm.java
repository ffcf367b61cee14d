package org.gsq.translator.internal.rdf.graph;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An IRI, a blank node or a literal.
 *
 * @param text the IRI, the label of the blank node, or the lexical form
 * @param datatype that of a literal; for a blank node, what keeps it apart from those of other
 *     files
 * @param language in lower case, or an empty string
 */
public record RdfTerm(Kind kind, String text, String datatype, String language) {
  /** The kinds of term. */
  public enum Kind {
    IRI,
    BLANK,
    LITERAL
  }

  public static RdfTerm iri(String iri) {
    return new RdfTerm(Kind.IRI, iri, "", "");
  }

  public static RdfTerm blank(String label, String scope) {
    return new RdfTerm(Kind.BLANK, label, scope, "");
  }

  public static RdfTerm literal(String text, String datatype) {
    return new RdfTerm(Kind.LITERAL, text, datatype, "");
  }

  public static RdfTerm string(String text) {
    return literal(text, Xsd.STRING);
  }

  public static RdfTerm tagged(String text, String language) {
    return new RdfTerm(Kind.LITERAL, text, Rdf.LANG_STRING, language.toLowerCase(Locale.ROOT));
  }

  public static RdfTerm bool(boolean value) {
    return literal(String.valueOf(value), Xsd.BOOLEAN);
  }

  public boolean isIri() {
    return kind == Kind.IRI;
  }

  public boolean isBlank() {
    return kind == Kind.BLANK;
  }

  public boolean isLiteral() {
    return kind == Kind.LITERAL;
  }

  /** Tells whether it is a string without a language. */
  public boolean isString() {
    return isLiteral() && datatype.equals(Xsd.STRING);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof RdfTerm that
            && kind == that.kind
            && text.equals(that.text)
            && datatype.equals(that.datatype)
            && language.equals(that.language));
  }

  /** Leaves out the kind, whose hash differs from run to run. */
  @Override
  public int hashCode() {
    return 31 * (31 * text.hashCode() + datatype.hashCode()) + language.hashCode();
  }

  @Override
  public String toString() {
    return Prefixes.NONE.show(this);
  }
}
