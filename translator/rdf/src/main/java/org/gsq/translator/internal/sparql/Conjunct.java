package org.gsq.translator.internal.sparql;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.sparql.Sparql.Edge;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;

/**
 * One way for a pattern to match: triple patterns and conditions that must all hold.
 *
 * @param bound the variables that it surely binds
 * @param loose those that a part which is not understood may bind
 * @param exact whether nothing was left out, so that all its matches are matches of the pattern
 * @param wording all that it asks, as lists of words in which variables start with a question mark
 * @param worded whether the wording is complete
 */
record Conjunct(
    List<Edge> edges,
    List<Condition> conditions,
    Set<String> bound,
    Set<String> loose,
    boolean exact,
    List<List<String>> wording,
    boolean worded) {
  static final Conjunct EMPTY =
      new Conjunct(List.of(), List.of(), Set.of(), Set.of(), true, List.of(), true);

  /** Starts the words that are no terms, and that no variable can stand for. */
  static final String FIXED = "#";

  static Conjunct of(Edge edge) {
    Constant plain = edge.path().plain();
    String verb =
        edge.predicate() != null
            ? word(edge.predicate())
            : plain != null
                ? RdfTerm.iri(plain.text()).toString()
                : FIXED + edge.path().text(Prefixes.NONE);
    List<String> words = List.of(FIXED + "triple", word(edge.subject()), verb, word(edge.object()));
    return new Conjunct(
        List.of(edge), List.of(), Sparql.scope(edge), Set.of(), true, List.of(words), true);
  }

  /** Returns a part of which only the variables are known. */
  static Conjunct unknown(Set<String> variables) {
    return new Conjunct(List.of(), List.of(), Set.of(), variables, false, List.of(), false);
  }

  /** Returns a condition, which says what its words do if there are any. */
  static Conjunct of(Condition condition, Set<String> bound, List<String> words) {
    return new Conjunct(
        List.of(),
        List.of(condition),
        bound,
        Set.of(),
        true,
        words.isEmpty() ? List.of() : List.of(words),
        !words.isEmpty());
  }

  static String word(Value slot) {
    return slot instanceof Variable variable
        ? "?" + variable.name()
        : ((Fixed) slot).term().toString();
  }

  Conjunct and(Conjunct other) {
    return new Conjunct(
        both(edges, other.edges),
        both(conditions, other.conditions),
        new LinkedHashSet<>(both(bound, other.bound)),
        new LinkedHashSet<>(both(loose, other.loose)),
        exact && other.exact,
        both(wording, other.wording),
        worded && other.worded);
  }

  private static <T> List<T> both(Collection<T> first, Collection<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  /** Tells whether it is unclear if a variable is bound. */
  boolean isUnsure(String variable) {
    return loose.contains(variable) && !bound.contains(variable);
  }

  /**
   * Tells whether all that another asks is asked here word for word, once its variables are renamed
   * in a way that extends the given one.
   */
  boolean implies(Conjunct other, Map<String, String> renaming) {
    return other.worded && other.exact && covers(other.wording, renaming);
  }

  private boolean covers(List<List<String>> wanted, Map<String, String> renaming) {
    if (wanted.isEmpty()) {
      return true;
    }
    List<String> first = wanted.get(0);
    for (List<String> own : wording) {
      Budget.current().tick();
      Map<String, String> longer = new HashMap<>(renaming);
      if (own.size() == first.size()
          && IntStream.range(0, own.size())
              .allMatch(
                  i ->
                      own.get(i)
                          .equals(
                              first.get(i).startsWith("?") && !own.get(i).startsWith(FIXED)
                                  ? longer.computeIfAbsent(first.get(i), key -> own.get(i))
                                  : first.get(i)))
          && covers(wanted.subList(1, wanted.size()), longer)) {
        return true;
      }
    }
    return false;
  }
}
