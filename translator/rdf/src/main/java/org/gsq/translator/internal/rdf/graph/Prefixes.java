package org.gsq.translator.internal.rdf.graph;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gsq.internal.base.text.Quoting;

/** Namespaces by their prefixes, and terms as Turtle writes them with those. It is immutable. */
public record Prefixes(Map<String, String> namespaces) {
  public static final Prefixes NONE = new Prefixes(Map.of());

  /** The prefixes that everyone knows. */
  public static final Prefixes USUAL =
      new Prefixes(
          new TreeMap<>(
              Map.of(
                  "rdf",
                  Rdf.NAMESPACE,
                  "rdfs",
                  Rdf.SCHEMA,
                  "xsd",
                  Xsd.NAMESPACE,
                  "sh",
                  "http://www.w3.org/ns/shacl#")));

  private static final Pattern LOCAL = Pattern.compile("(?:\\w(?:[\\w.-]*[\\w-])?)?");
  private static final Pattern PREFIX =
      Pattern.compile("(?:\\p{L}(?:[\\p{L}\\w.-]*[\\p{L}\\w-])?)?");
  private static final Map<String, Pattern> BARE =
      Map.of(
          Xsd.INTEGER,
          Pattern.compile("[+-]?\\d+"),
          Xsd.DECIMAL,
          Pattern.compile("[+-]?\\d*\\.\\d+"),
          Xsd.DOUBLE,
          Pattern.compile("[+-]?\\d+(\\.\\d+)?[eE][+-]?\\d+"),
          Xsd.BOOLEAN,
          Pattern.compile("true|false"));

  /** Returns these with the others, as far as their prefixes and namespaces are still free. */
  public Prefixes and(Prefixes others) {
    Map<String, String> all = new LinkedHashMap<>(namespaces);
    others.namespaces.forEach(
        (prefix, namespace) -> {
          if (!all.containsValue(namespace)) {
            all.putIfAbsent(prefix, namespace);
          }
        });
    return new Prefixes(all);
  }

  /** Returns the IRI that a prefixed name stands for, if the prefix is known. */
  public Optional<String> expand(String name) {
    int colon = name.indexOf(':');
    return Optional.ofNullable(colon < 0 ? null : namespaces.get(name.substring(0, colon)))
        .map(namespace -> namespace + name.substring(colon + 1));
  }

  /** Returns what follows the last hash, slash or colon of an IRI. */
  public static String localName(String iri) {
    return iri.substring(
        iri.indexOf('#') >= 0
            ? iri.lastIndexOf('#') + 1
            : Math.max(iri.lastIndexOf('/'), iri.lastIndexOf(':')) + 1);
  }

  public String show(String iri) {
    return show(iri, prefix -> {});
  }

  public String show(RdfTerm term) {
    return show(term, prefix -> {});
  }

  String show(String iri, Consumer<String> used) {
    String best = null;
    int length = 0;
    for (Map.Entry<String, String> entry : namespaces.entrySet()) {
      String namespace = entry.getValue();
      if (namespace.length() > length
          && iri.startsWith(namespace)
          && LOCAL.matcher(iri).region(namespace.length(), iri.length()).matches()
          && PREFIX.matcher(entry.getKey()).matches()) {
        best = entry.getKey();
        length = namespace.length();
      }
    }
    if (best == null) {
      return bracketed(iri);
    }
    used.accept(best);
    return best + ":" + iri.substring(length);
  }

  static String bracketed(String iri) {
    StringBuilder text = new StringBuilder("<");
    iri.codePoints()
        .forEach(
            c ->
                text.append(
                    c <= ' ' || "<>\"{}|^`\\".indexOf(c) >= 0 || Character.isISOControl(c)
                        ? String.format("\\u%04X", c)
                        : Character.toString(c)));
    return text.append('>').toString();
  }

  String show(RdfTerm term, Consumer<String> used) {
    if (!term.isLiteral()) {
      return term.isIri() ? show(term.text(), used) : "_:" + term.text();
    }
    Pattern bare = BARE.get(term.datatype());
    if (bare != null && bare.matcher(term.text()).matches()) {
      return term.text();
    }
    return Quoting.string(term.text())
        + (term.isString()
            ? ""
            : term.language().isEmpty()
                ? "^^" + show(term.datatype(), used)
                : "@" + term.language());
  }
}
