package org.gsq.translator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.testing.Generator;

/** Random graphs, shapes and queries over a few terms. */
final class RandomRdf {
  private static final String[] LITERALS = {
    "1", "2", "2.5", "'a'", "'ab'", "'a'@en", "'b'@en", "'b'@de", "true", "'2024-01-15'^^xsd:date"
  };

  private final Generator random;

  /** Whether it goes beyond trees. */
  private final boolean wild;

  private int variables;

  RandomRdf(Generator random, boolean wild) {
    this.random = random;
    this.wild = wild;
  }

  private String several(int least, int most, String separator, Supplier<String> part) {
    return Stream.generate(part)
        .limit(least + random.number(most - least + 1))
        .collect(Collectors.joining(separator));
  }

  private String resource() {
    return random.pick(":a", ":a", ":b", ":c");
  }

  private String term() {
    return random.number(2) == 0 ? resource() : random.pick(LITERALS);
  }

  private String predicate() {
    return random.pick(":p", ":p", ":q");
  }

  String graph() {
    return several(
        0,
        6,
        "\n",
        () ->
            switch (random.number(12)) {
              case 0, 1, 2 -> resource() + " a " + random.pick(":C", ":D") + " .";
              case 3 ->
                  random.pick(
                      ":D rdfs:subClassOf :C .",
                      resource() + " :p _:x .",
                      "_:x :q " + term() + " .");
              default -> resource() + " " + predicate() + " " + term() + " .";
            });
  }

  String shapes() {
    return several(
        1,
        2,
        "\n",
        () ->
            "[] "
                + random.pick(
                    "sh:targetClass :C",
                    "sh:targetClass :C",
                    "sh:targetClass :D",
                    "sh:targetNode :a",
                    "sh:targetSubjectsOf :p",
                    "sh:targetObjectsOf :q")
                + " ; "
                + constraints(2)
                + " .");
  }

  private String constraints(int depth) {
    return several(
        1,
        2,
        " ; ",
        () ->
            depth > 0 && random.number(3) > 0
                ? property(depth - 1)
                : "sh:node [ " + ofValue(depth) + " ]");
  }

  private String path() {
    return random.number(4) > 0
        ? predicate()
        : wild && random.number(2) == 0
            ? "[ sh:inversePath " + predicate() + " ]"
            : random.pick(
                "( :p :q )",
                "[ sh:alternativePath ( :p :q ) ]",
                "[ sh:zeroOrMorePath :p ]",
                "[ sh:oneOrMorePath :p ]",
                "[ sh:zeroOrOnePath :q ]");
  }

  private String property(int depth) {
    String path = path();
    boolean counts = wild || path.startsWith(":");
    Map<String, String> parts = new LinkedHashMap<>();
    for (int i = 1 + random.number(3); i > 0; i--) {
      String part =
          switch (random.number(wild ? 8 : 7)) {
            case 0, 1 -> "sh:minCount " + (counts ? 1 + random.number(2) : 1);
            case 2 -> "sh:maxCount " + (counts ? random.number(3) : 0);
            case 3 ->
                "sh:qualifiedValueShape [ "
                    + ofValue(depth)
                    + " ] ; "
                    + random.pick(
                        "sh:qualifiedMinCount 1", "sh:qualifiedMaxCount " + (counts ? 1 : 0));
            case 7 ->
                random.pick(
                    "sh:uniqueLang true", "sh:equals :q", "sh:disjoint :q", "sh:lessThan :q");
            default -> ofValue(depth);
          };
      parts.putIfAbsent(part.substring(0, part.indexOf(' ')), part);
    }
    return "sh:property [ sh:path " + path + " ; " + String.join(" ; ", parts.values()) + " ]";
  }

  private String ofValue(int depth) {
    return switch (random.number(depth <= 0 ? 8 : 12)) {
      case 0 -> "sh:class " + random.pick(":C", ":D");
      case 1 ->
          "sh:datatype "
              + random.pick("xsd:integer", "xsd:string", "xsd:decimal", "xsd:date", "xsd:boolean");
      case 2 ->
          "sh:nodeKind " + random.pick("sh:IRI", "sh:Literal", "sh:BlankNodeOrIRI", "sh:BlankNode");
      case 3 ->
          random.pick(
              "sh:minInclusive 2",
              "sh:maxExclusive 2",
              "sh:minExclusive 1",
              "sh:maxInclusive '2024-01-15'^^xsd:date");
      case 4 ->
          random.pick(
              "sh:minLength 2", "sh:maxLength 1", "sh:pattern '^a'", "sh:languageIn ('en')");
      case 5, 6 -> "sh:in ( " + several(1, 3, " ", this::term) + " )";
      case 7 ->
          random.number(2) == 0
              ? "sh:hasValue " + term()
              : "sh:node [ sh:closed true ; sh:ignoredProperties ( :p ) ]";
      case 8 -> "sh:not [ " + constraints(depth - 1) + " ]";
      case 9 -> "sh:node [ " + constraints(depth) + " ]";
      default ->
          random.pick("sh:or", "sh:or", "sh:xone", "sh:and")
              + " ( [ "
              + constraints(depth - 1)
              + " ] [ "
              + constraints(depth - 1)
              + " ] )";
    };
  }

  /** Returns a query with the column {@code ?x}, and if it is wild perhaps {@code ?v1} too. */
  String query(boolean pair) {
    variables = 0;
    return "SELECT ?x " + (pair ? "?v1 " : "") + "{ " + pattern("?x", 2) + " }";
  }

  private String pattern(String subject, int depth) {
    return edge(subject, depth) + several(0, 2, "", () -> part(subject, depth));
  }

  private String part(String subject, int depth) {
    return switch (random.number(depth == 0 ? 2 : 8)) {
      case 0 -> subject + " a " + random.pick(":C", ":D") + " . ";
      case 2 ->
          "{ " + pattern(subject, depth - 1) + "} UNION { " + pattern(subject, depth - 1) + "} ";
      case 3 ->
          random.pick("OPTIONAL", "MINUS", "FILTER NOT EXISTS", "FILTER EXISTS")
              + " { "
              + edge(subject, depth - 1)
              + "} ";
      case 4 ->
          wild
              ? random.pick(
                  "?v1 :q " + subject + " . ",
                  "?v2 ?any ?v1 . ",
                  "FILTER (?v1 != ?x) ",
                  "FILTER (!BOUND(?v2)) ",
                  "VALUES ?v1 { :a 1 } ",
                  "?v" + ++variables + " :p " + subject + " . ")
              : "";
      default -> edge(subject, depth);
    };
  }

  private String edge(String subject, int depth) {
    String path =
        random.number(4) > 0
            ? predicate()
            : random.pick(
                ":p/:q", "(:p|:q)", ":p+", ":q/:p*", wild ? "^:p" : "!:p", wild ? ":p*" : ":p");
    if (random.number(5) == 0) {
      return subject + " " + path + " " + random.pick(":a", ":b", "'a'") + " . ";
    }
    String object = "?v" + ++variables;
    return subject
        + " "
        + path
        + " "
        + object
        + " . "
        + switch (random.number(depth == 0 ? 2 : 3)) {
          case 0 -> "";
          case 1 -> "FILTER (" + test(object, 1).replace("#", object) + ") ";
          default -> pattern(object, depth - 1);
        };
  }

  private String test(String variable, int depth) {
    return depth > 0 && random.number(3) == 0
        ? random.pick("!", "")
            + "("
            + test(variable, 0)
            + random.pick(" && ", " || ")
            + test(variable, 0)
            + ")"
        : random.pick(
            "# > 1",
            "# <= 2",
            "# = 2",
            "# != 'a'",
            "# = :a",
            "isIRI(#)",
            "isLiteral(#)",
            "isNumeric(#)",
            "regex(#, '^a')",
            "strStarts(str(#), 'a')",
            "lang(#) = 'en'",
            "langMatches(lang(#), '*')",
            "datatype(#) = xsd:integer",
            "strlen(#) < 2",
            "# IN (1, :b)");
  }
}
