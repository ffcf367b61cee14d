package org.gsq.translator.internal.jsonpath;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.spi.LabelSearch;
import org.gsq.translator.internal.jsonpath.Expression.Segment;
import org.gsq.translator.internal.jsonpath.Expression.Selection;
import org.gsq.translator.internal.jsonpath.Expression.Selector;

/** Narrows the wildcards and descendant segments of a query to what can lead to a selected node. */
final class WildcardNarrowing {
  private static final int MAX_DEPTH = 32;
  private static final Segment ANY = new Segment(false, List.of(new Expression.Wildcard(0)));

  private final Function<List<Segment>, Formula> meaning;
  private final LabelSearch search;

  WildcardNarrowing(Function<List<Segment>, Formula> meaning, LabelSearch search) {
    this.meaning = meaning;
    this.search = search;
  }

  Selection narrow(Selection query) {
    return narrow(query, UnaryOperator.identity());
  }

  /** {@code context} turns segments that stand in the selection's place into a whole query's. */
  private Selection narrow(Selection query, UnaryOperator<List<Segment>> context) {
    List<Segment> segments = query.segments();
    for (int i = 0; i < segments.size(); i++) {
      List<Segment> before = segments.subList(0, i);
      List<Segment> after = segments.subList(i + 1, segments.size());
      Segment segment = segments.get(i);
      Function<List<Segment>, Formula> taking =
          part -> meaning.apply(context.apply(join(before, part, after)));
      List<Segment> part =
          new ArrayList<>(segment.descendant() ? descent(segment, taking) : List.of(segment));
      if (part.size() == 1 && !part.get(0).descendant()) {
        part.set(
            0,
            children(
                part.get(0),
                other -> context.apply(join(before, List.of(other), List.of())),
                taking));
      } else if (!part.equals(List.of(segment))) {
        i--;
      }
      segments = join(before, part, after);
    }
    return new Selection(query.offset(), query.absolute(), segments);
  }

  private static List<Segment> join(List<Segment> before, List<Segment> part, List<Segment> after) {
    return Stream.of(before, part, after).flatMap(List::stream).toList();
  }

  private static Segment among(LabelSet labels) {
    return new Segment(false, List.of(new Expression.Among(0, labels)));
  }

  /**
   * Takes off the levels at which nothing is found. If all is found at one level, no descent is
   * left.
   */
  private List<Segment> descent(Segment segment, Function<List<Segment>, Formula> taking) {
    Segment child = new Segment(false, segment.selectors());
    List<Segment> levels = new ArrayList<>();
    int named = 0;
    while (levels.size() < MAX_DEPTH
        && search.isImpossible(taking.apply(join(levels, List.of(child), List.of())))) {
      boolean hasNames =
          names(labels -> taking.apply(join(levels, List.of(among(labels), segment), List.of())))
              .filter(found -> found.size() == 1)
              .isPresent();
      levels.add(ANY);
      named = hasNames ? levels.size() : named;
    }
    boolean ends =
        search.isImpossible(taking.apply(join(levels, List.of(ANY, segment), List.of())));
    return ends
        ? join(levels, List.of(child), List.of())
        : join(levels.subList(0, named), List.of(segment), List.of());
  }

  private Optional<Set<Constant>> names(Function<LabelSet, Formula> taking) {
    return search
        .useful(LabelSet.KEYS, taking)
        .filter(labels -> labels.isEnumeration() && !labels.isNone())
        .map(LabelSet::exceptions);
  }

  /** A list of all the members that can be there would spare no search. */
  private Segment children(
      Segment segment,
      Function<Segment, List<Segment>> ending,
      Function<List<Segment>, Formula> taking) {
    if (segment.selectors().size() == 1
        && segment.selectors().get(0) instanceof Expression.Wildcard) {
      return names(labels -> taking.apply(List.of(among(labels))))
          .filter(
              names ->
                  names.size() == 1
                      || !search.isImpossible(
                          meaning.apply(
                              ending.apply(among(LabelSet.KEYS.minus(LabelSet.of(names)))))))
          .map(
              names ->
                  new Segment(
                      false,
                      names.stream()
                          .<Selector>map(name -> new Expression.Name(0, name.text()))
                          .toList()))
          .orElse(segment);
    }
    Function<Selector, List<Segment>> filtering =
        selector -> ending.apply(new Segment(false, List.of(selector)));
    return new Segment(
        false,
        segment.selectors().stream()
            .map(
                selector ->
                    selector instanceof Expression.Filter filter
                        ? new Expression.Filter(filter.offset(), test(filter.test(), filtering))
                        : selector)
            .toList());
  }

  /** Narrows the queries whose existence a filter tests. */
  private Expression test(Expression test, Function<Selector, List<Segment>> filtering) {
    if (test instanceof Selection inner) {
      return narrow(
          inner,
          segments ->
              filtering.apply(
                  new Expression.Filter(0, new Selection(0, inner.absolute(), segments))));
    } else if (test instanceof Expression.Negation negation) {
      return new Expression.Negation(test.offset(), test(negation.operand(), filtering));
    }
    return test instanceof Expression.Junction junction
        ? new Expression.Junction(
            test.offset(),
            junction.all(),
            junction.operands().stream().map(operand -> test(operand, filtering)).toList())
        : test;
  }
}
