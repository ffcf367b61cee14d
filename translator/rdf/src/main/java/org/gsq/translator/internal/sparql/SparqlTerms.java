package org.gsq.translator.internal.sparql;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;
import org.gsq.translator.internal.sparql.SparqlTokens.Kind;

/** Reads the prologue of a query, and its terms and paths. */
final class SparqlTerms {
  private final SparqlTokens tokens;
  private final Map<String, String> namespaces = new LinkedHashMap<>();
  private String base = "file:///";
  private int depth;

  SparqlTerms(SparqlTokens tokens) {
    this.tokens = tokens;
  }

  Prefixes prefixes() {
    return new Prefixes(namespaces);
  }

  /** Reads something that may nest. */
  <T> T nested(Supplier<T> reading) {
    if (++depth > 500) {
      throw tokens.error("this nests too deeply");
    }
    T read = reading.get();
    depth--;
    return read;
  }

  void prologue() {
    while (tokens.at("BASE", "PREFIX")) {
      if (tokens.take("BASE")) {
        base = bracketed();
        continue;
      }
      tokens.next();
      if (tokens.kind != Kind.NAME || tokens.token.indexOf(':') != tokens.token.length() - 1) {
        throw tokens.expected("a prefix with its colon");
      }
      namespaces.put(StringUtils.chop(tokens.next()), bracketed());
    }
  }

  private String bracketed() {
    if (tokens.kind != Kind.IRI) {
      throw tokens.expected("an IRI in angle brackets");
    }
    String iri = tokens.unquoted(1);
    try {
      iri =
          iri.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*:.*")
              ? iri
              : iri.isEmpty() ? base : URI.create(base).resolve(iri).toString();
    } catch (IllegalArgumentException e) {
      throw tokens.error("this is no valid IRI");
    }
    tokens.next();
    return iri;
  }

  boolean atIri() {
    return tokens.kind == Kind.IRI || tokens.kind == Kind.NAME;
  }

  String iri() {
    if (tokens.kind == Kind.IRI) {
      return bracketed();
    } else if (tokens.kind != Kind.NAME) {
      throw tokens.expected("an IRI");
    }
    String prefix = StringUtils.substringBefore(tokens.token, ':');
    String namespace = namespaces.get(prefix);
    if (namespace == null) {
      throw tokens.error(
          "the prefix '"
              + prefix
              + ":' is not declared"
              + Spelling.hint(prefix, namespaces.keySet()));
    }
    return namespace + tokens.next().substring(prefix.length() + 1).replace("\\", "");
  }

  String variable() {
    return tokens.expect(Kind.VARIABLE, "a variable").substring(1);
  }

  /** Reads a variable, an IRI or a literal. */
  Value term() {
    if (tokens.kind == Kind.VARIABLE) {
      return new Variable(variable());
    }
    return new Fixed(atIri() ? RdfTerm.iri(iri()) : literal());
  }

  private RdfTerm literal() {
    if (tokens.at("true", "false")) {
      return RdfTerm.bool(tokens.next().equalsIgnoreCase("true"));
    } else if (tokens.kind == Kind.STRING) {
      String text =
          tokens.unquoted(
              tokens.token.length() >= 6 && tokens.token.charAt(1) == tokens.token.charAt(0)
                  ? 3
                  : 1);
      tokens.next();
      return tokens.kind == Kind.LANGUAGE
          ? RdfTerm.tagged(text, tokens.next().substring(1))
          : tokens.take("^^") ? RdfTerm.literal(text, iri()) : RdfTerm.string(text);
    }
    String number =
        (tokens.at("+", "-") ? tokens.next() : "")
            + tokens.expect(Kind.NUMBER, "a variable, an IRI or a literal");
    return RdfTerm.literal(
        number,
        StringUtils.containsAny(number, 'e', 'E')
            ? Xsd.DOUBLE
            : number.contains(".") ? Xsd.DECIMAL : Xsd.INTEGER);
  }

  PropertyPath path() {
    return nested(
        () ->
            list(
                "|",
                () -> list("/", this::step, PropertyPath.Sequence::new),
                PropertyPath.Alternative::new));
  }

  private PropertyPath list(
      String separator,
      Supplier<PropertyPath> part,
      Function<List<PropertyPath>, PropertyPath> whole) {
    List<PropertyPath> parts = new ArrayList<>();
    do {
      parts.add(part.get());
    } while (tokens.take(separator));
    return parts.size() == 1 ? parts.get(0) : whole.apply(parts);
  }

  private PropertyPath step() {
    boolean backwards = tokens.take("^");
    PropertyPath path;
    if (tokens.take("(")) {
      path = path();
      tokens.expect(")");
    } else {
      path = tokens.take("!") ? negated() : new PropertyPath.Link(predicate(), true);
    }
    if (tokens.at("?", "*", "+") && (tokens.start == tokens.previousEnd || !tokens.at("+"))) {
      String sign = tokens.next();
      path = new PropertyPath.Repeat(path, !sign.equals("+"), !sign.equals("?"));
    }
    return backwards ? path.inverse() : path;
  }

  private Constant predicate() {
    if (!atIri() && !tokens.token.equals("a")) {
      throw tokens.expected("a predicate");
    }
    return tokens.take("a") ? Rdf.TYPE : Constant.symbol(iri());
  }

  private PropertyPath negated() {
    Map<Boolean, List<Constant>> sides = new TreeMap<>();
    boolean several = tokens.take("(");
    if (!several || !tokens.at(")")) {
      do {
        sides.computeIfAbsent(!tokens.take("^"), key -> new ArrayList<>()).add(predicate());
      } while (several && tokens.take("|"));
    }
    if (several) {
      tokens.expect(")");
    }
    List<PropertyPath> ways = new ArrayList<>();
    sides.forEach((forward, predicates) -> ways.add(new PropertyPath.Other(predicates, forward)));
    return ways.isEmpty()
        ? new PropertyPath.Other(List.of(), true)
        : ways.size() == 1 ? ways.get(0) : new PropertyPath.Alternative(ways);
  }
}
