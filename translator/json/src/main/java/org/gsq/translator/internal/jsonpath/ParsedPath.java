package org.gsq.translator.internal.jsonpath;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.PathSelection;
import org.gsq.internal.spi.EmbeddedQuery;
import org.gsq.internal.spi.LabelSearch;
import org.gsq.translator.internal.jsonpath.Expression.Segment;
import org.gsq.translator.internal.jsonpath.Expression.Selection;
import org.gsq.translator.internal.jsonpath.Expression.Selector;
import org.jspecify.annotations.Nullable;

/** A JSONPath query with its parts. What is asked about a part is itself put as a query. */
public final class ParsedPath implements EmbeddedQuery {
  private final String text;
  private final Selection query;
  private final IntFunction<Position> places;

  private ParsedPath(String text, Selection query, IntFunction<Position> places) {
    this.text = text;
    this.query = query;
    this.places = places;
  }

  /** Reads a query, or throws an {@link InputError} if it is invalid or beyond the logic. */
  public static EmbeddedQuery read(String text, IntFunction<Position> places) {
    ParsedPath path = new ParsedPath(text, PathParser.parse(text, places), places);
    Formula unused = path.formula(new Formulas());
    return path;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public Formula formula(Formulas formulas) {
    return PathCompiler.compile(query, places, formulas);
  }

  @Override
  public List<PathSelection> selections(Formulas formulas) {
    return PathCompiler.selections(query, places, formulas);
  }

  @Override
  public EmbeddedQuery narrowed(Formulas formulas, LabelSearch search) {
    Selection narrower =
        new WildcardNarrowing(
                segments ->
                    PathCompiler.compile(new Selection(0, true, segments), places, formulas),
                search)
            .narrow(query);
    return narrower.equals(query)
        ? this
        : new ParsedPath(PathPrinter.text(narrower), narrower, places);
  }

  @Override
  public List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    collect(query, UnaryOperator.identity(), true, parts);
    return parts;
  }

  /**
   * {@code context} turns segments that stand in the selection's place into a whole query's. It is
   * {@code positive} if the query selects more when the selection does.
   */
  private void collect(
      Selection selection,
      UnaryOperator<List<Segment>> context,
      boolean positive,
      List<Part> parts) {
    for (int i = 0; i < selection.segments().size(); i++) {
      List<Segment> before = selection.segments().subList(0, i);
      Segment segment = selection.segments().get(i);
      Function<Selector, List<Segment>> taking =
          selector ->
              context.apply(
                  Stream.concat(
                          before.stream(),
                          Stream.of(new Segment(segment.descendant(), List.of(selector))))
                      .toList());
      for (Selector selector : segment.selectors()) {
        int first = parts.size();
        if (selector instanceof Expression.Filter filter) {
          collectTest(filter.test(), null, taking, positive, parts);
        }
        parts.add(
            new Piece(
                selector,
                List.copyOf(parts.subList(first, parts.size())),
                () -> context.apply(before),
                taking,
                null,
                false));
      }
    }
  }

  private void collectTest(
      Expression written,
      Expression.@Nullable Junction parent,
      Function<Selector, List<Segment>> taking,
      boolean positive,
      List<Part> parts) {
    int first = parts.size();
    Expression test = bare(written);
    Expression core = test instanceof Expression.Negation negation ? negation.operand() : test;
    if (core instanceof Expression.Junction junction) {
      junction
          .operands()
          .forEach(
              operand ->
                  collectTest(
                      operand,
                      junction.operands().size() > 1 ? junction : null,
                      taking,
                      positive && core == test,
                      parts));
    } else {
      selections(core)
          .forEach(
              inner ->
                  collect(
                      inner,
                      segments ->
                          taking.apply(
                              new Expression.Filter(
                                  inner.offset(),
                                  new Selection(inner.offset(), inner.absolute(), segments))),
                      positive && test instanceof Selection,
                      parts));
    }

    parts.add(
        new Piece(
            test,
            List.copyOf(parts.subList(first, parts.size())),
            () -> taking.apply(new Expression.Wildcard(0)),
            taking,
            parent,
            positive && parent != null && parent.all()));
  }

  private static Expression bare(Expression test) {
    return (test instanceof Expression.Junction parenthesis && parenthesis.operands().size() == 1)
        ? bare(parenthesis.operands().get(0))
        : test;
  }

  private static Stream<Selection> selections(Expression expression) {
    if (expression instanceof Expression.Compare compare) {
      return Stream.concat(selections(compare.left()), selections(compare.right()));
    } else if (expression instanceof Expression.Call call) {
      return call.arguments().stream().flatMap(ParsedPath::selections);
    }
    return expression instanceof Selection selection ? Stream.of(selection) : Stream.empty();
  }

  @Override
  public Optional<EmbeddedQuery> without(Map<Part, Boolean> outcomes) {
    IdentityHashMap<Object, Boolean> known = new IdentityHashMap<>();
    outcomes.forEach((part, outcome) -> known.put(((Piece) part).syntax, outcome));
    return known.isEmpty()
        ? Optional.of(this)
        : new PathPruner(known)
            .prune(query)
            .map(rest -> new ParsedPath(PathPrinter.text(rest), rest, places));
  }

  /** A selector or an expression, and the way to put another selector in its place. */
  private final class Piece implements Part {
    private final Object syntax;
    private final Expression.@Nullable Junction parent;
    private final List<Part> inner;
    private final boolean conjunct;
    private final Supplier<List<Segment>> way;
    private final Function<Selector, List<Segment>> taking;

    Piece(
        Object syntax,
        List<Part> inner,
        Supplier<List<Segment>> way,
        Function<Selector, List<Segment>> taking,
        Expression.@Nullable Junction parent,
        boolean conjunct) {
      this.parent = parent;
      this.conjunct = conjunct;
      this.syntax = syntax;
      this.inner = inner;
      this.way = way;
      this.taking = taking;
    }

    @Override
    public Position position() {
      return places.apply(
          syntax instanceof Selector selector
              ? selector.offset()
              : syntax instanceof Expression.Compare compare
                  ? compare.left().offset()
                  : ((Expression) syntax).offset());
    }

    @Override
    public String text() {
      return syntax instanceof Selector selector
          ? PathPrinter.text(new Segment(false, List.of(selector)))
          : PathPrinter.text((Expression) syntax);
    }

    @Override
    public boolean isCondition() {
      return syntax instanceof Expression;
    }

    @Override
    public boolean isConjunct() {
      return conjunct;
    }

    @Override
    public List<Part> inner() {
      return inner;
    }

    @Override
    public Formula reached(Formulas formulas) {
      return compile(way.get(), formulas);
    }

    @Override
    public @Nullable Constant label() {
      if (syntax instanceof Expression.Compare compare && compare.operator().equals("==")) {
        return (compare.right() instanceof Expression.Literal literal
                ? literal
                : (Expression.Literal) compare.left())
            .value();
      }
      return syntax instanceof Expression.Name name ? Constant.symbol(name.name()) : null;
    }

    @Override
    public Formula selects(Formulas formulas, @Nullable Constant label) {
      if (label != null && syntax instanceof Expression.Compare compare) {
        Expression value =
            compare.right() instanceof Expression.Literal ? compare.left() : compare.right();
        return compile(
            taking.apply(
                new Expression.Filter(
                    0, new Expression.Compare(0, value, "==", new Expression.Literal(0, label)))),
            formulas);
      } else if (isCondition()) {
        return yields(formulas, true);
      }
      return compile(
          taking.apply(label == null ? (Selector) syntax : new Expression.Name(0, label.text())),
          formulas);
    }

    @Override
    public Formula yields(Formulas formulas, boolean outcome) {
      Expression test = (Expression) syntax;
      return compile(
          taking.apply(new Expression.Filter(0, outcome ? test : new Expression.Negation(0, test))),
          formulas);
    }

    @Override
    public Optional<Boolean> neutral() {
      return Optional.ofNullable(parent).map(Expression.Junction::all);
    }

    @Override
    public Formula decides(Formulas formulas, Map<Part, Boolean> outcomes) {
      boolean all = requireNonNull(parent).all();
      Predicate<Expression> gone =
          operand ->
              outcomes.entrySet().stream()
                  .anyMatch(
                      entry ->
                          ((Piece) entry.getKey()).syntax == operand && entry.getValue() == all);
      List<Expression> tests =
          parent.operands().stream()
              .map(ParsedPath::bare)
              .filter(gone.negate())
              .map(
                  operand ->
                      (operand == syntax) == all ? new Expression.Negation(0, operand) : operand)
              .toList();
      return compile(
          taking.apply(new Expression.Filter(0, new Expression.Junction(0, true, tests))),
          formulas);
    }

    private Formula compile(List<Segment> segments, Formulas formulas) {
      return PathCompiler.compile(new Selection(0, true, segments), places, formulas);
    }
  }
}
