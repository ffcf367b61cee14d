package org.gsq.translator.internal.rdf;

import java.io.IOException;
import java.io.Reader;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.jspecify.annotations.Nullable;

/**
 * Reads Turtle and N-Triples. It is our own because the library's parser took most of the time of a
 * validation. It recurses on nested brackets.
 */
final class TurtleReader {
  private final TurtleScanner scanner;
  private final TripleSink sink;

  /** Whether the abbreviations of Turtle are allowed. */
  private final boolean turtle;

  private final Map<String, Constant> predicates = new HashMap<>();
  private final Map<String, String> shared = new HashMap<>();
  private String base;
  private boolean byOffset;

  TurtleReader(String file, Reader text, boolean turtle, String base, TripleSink sink) {
    this.scanner = new TurtleScanner(file, turtle ? "Turtle" : "N-Triples", text);
    this.turtle = turtle;
    this.base = base;
    this.sink = sink;
  }

  /** Has each triple get, for its line, the offset of its predicate plus one. */
  TurtleReader countingCharacters() {
    byOffset = true;
    return this;
  }

  void read() throws IOException {
    try {
      statements();
    } catch (IllegalArgumentException e) {
      throw scanner.error(String.valueOf(e.getMessage()));
    }
  }

  private void statements() throws IOException {
    for (int c = scanner.next(); c >= 0; c = scanner.next()) {
      if (turtle && c == '@') {
        if (!directive(scanner.tag())) {
          throw scanner.error("expected @prefix or @base");
        }
        scanner.expect('.');
      } else if (!turtle || "pPbB".indexOf(c) < 0 || !directive(scanner.name())) {
        scanner.unread();
        int subject = resource(c, "a subject, such as an IRI", -1, Rdf.TYPE);
        if (c != '[' || scanner.next() != '.') {
          properties(subject);
        }
        scanner.expect('.');
      }
    }
  }

  private boolean directive(String word) throws IOException {
    if (word.equalsIgnoreCase("base")) {
      base = bracketed();
    } else if (word.equalsIgnoreCase("prefix")) {
      scanner.next();
      String prefix = scanner.name();
      if (prefix.isEmpty() || prefix.indexOf(':') != prefix.length() - 1) {
        throw scanner.error("expected a prefix with its colon");
      }
      sink.namespaces.put(prefix.substring(0, prefix.length() - 1), bracketed());
    } else {
      return false;
    }
    predicates.clear();
    return true;
  }

  private String bracketed() throws IOException {
    if (scanner.next() != '<') {
      throw scanner.expected("an IRI in angle brackets");
    }
    String iri = scanner.iri();
    int end = 0;
    while (end < iri.length() && ":/?#".indexOf(iri.charAt(end)) < 0) {
      end++;
    }
    if (end > 0 && iri.startsWith(":", end)) {
      return iri;
    } else if (!turtle) {
      throw scanner.error("this IRI is not absolute");
    }
    try {
      return new ParsedIRI(base).resolve(new ParsedIRI(iri)).toString();
    } catch (URISyntaxException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw scanner.error("this is no valid IRI");
    }
  }

  private String expand(String name, String what) throws IOException {
    int colon = name.indexOf(':');
    if (colon < 0 || !turtle) {
      throw name.isEmpty()
          ? scanner.expected(what)
          : scanner.error(
              "expected " + what + ", but found " + Quoting.brief(Quoting.string(name)));
    }
    String prefix = name.substring(0, colon);
    String namespace = sink.namespaces.get(prefix);
    if (namespace == null) {
      throw scanner.error(
          "the prefix '"
              + Quoting.escaped(prefix)
              + ":' is not declared"
              + Spelling.hint(prefix, sink.namespaces.keySet()));
    }
    return namespace.concat(name.substring(colon + 1).replace("\\", ""));
  }

  private void properties(int subject) throws IOException {
    do {
      scanner.next();
      int offset = scanner.offset();
      Constant predicate = predicate();
      do {
        sink.line = offset + 1;
        object(subject, predicate);
      } while (turtle && scanner.take(','));
      if (!turtle || !scanner.take(';')) {
        return;
      }
      while (scanner.next() == ';') {
        scanner.expect(';');
      }
    } while (scanner.next() != '.' && scanner.next() != ']');
  }

  private Constant predicate() throws IOException {
    if (scanner.next() == '<') {
      return Constant.symbol(bracketed());
    }
    String name = scanner.name();
    Constant known = predicates.get(name);
    if (known == null) {
      known = turtle && name.equals("a") ? Rdf.TYPE : Constant.symbol(expand(name, "a predicate"));
      predicates.put(name, known);
    }
    return known;
  }

  private void object(int subject, Constant predicate) throws IOException {
    int c = scanner.next();
    sink.line = byOffset ? sink.line : scanner.line();
    RdfTerm bare =
        !turtle ? null : c <= '9' ? scanner.number() : c == 't' || c == 'f' ? truth() : null;
    if (bare != null) {
      sink.literal(subject, predicate, bare, "");
    } else if (c == '"' || (turtle && c == '\'')) {
      String text = scanner.string();
      String language = scanner.next() == '@' ? once(scanner.tag()) : null;
      if (language != null && (language.isEmpty() || !Character.isLetter(language.charAt(0)))) {
        throw scanner.error("expected a language tag");
      }
      sink.literal(
          subject,
          predicate,
          language != null ? RdfTerm.tagged(text, language) : RdfTerm.literal(text, datatype()),
          language != null ? language : "");
    } else {
      int unused = resource(c, "an object, such as an IRI or a literal", subject, predicate);
    }
  }

  private @Nullable RdfTerm truth() throws IOException {
    String word = scanner.name();
    if (word.equals("true") || word.equals("false")) {
      return RdfTerm.bool(word.equals("true"));
    }
    scanner.unread();
    return null;
  }

  private String datatype() throws IOException {
    if (!scanner.take('^')) {
      return Xsd.STRING;
    }
    scanner.expect('^');
    return once(scanner.next() == '<' ? bracketed() : expand(scanner.name(), "a datatype"));
  }

  private String once(String text) {
    return Objects.requireNonNullElse(shared.putIfAbsent(text, text), text);
  }

  /**
   * Reads an IRI, a blank node or a list. Unless the subject is -1, the triple that leads there
   * comes before those within.
   */
  private int resource(int c, String what, int subject, Constant predicate) throws IOException {
    sink.line = byOffset ? sink.line : scanner.line();
    boolean list = turtle && c == '(' && scanner.take('(');
    boolean brackets = turtle && c == '[' && scanner.take('[');
    String name = list || brackets || c == '<' ? "" : scanner.name();
    boolean empty = list && scanner.take(')');
    int node =
        empty
            ? sink.iri(Rdf.NIL.text())
            : list || brackets
                ? sink.blank()
                : name.startsWith("_:") && name.length() > 2
                    ? sink.blank(name)
                    : sink.iri(c == '<' ? bracketed() : expand(name, what));
    if (subject >= 0) {
      sink.link(subject, predicate, node);
    }
    if (brackets && !scanner.take(']')) {
      properties(node);
      scanner.expect(']');
    }
    for (int cell = list && !empty ? node : -1; cell >= 0; ) {
      object(cell, Rdf.FIRST);
      int rest = scanner.take(')') ? -1 : sink.blank();
      sink.link(cell, Rdf.REST, rest < 0 ? sink.iri(Rdf.NIL.text()) : rest);
      cell = rest;
    }
    return node;
  }
}
