package org.gsq.translator.internal.jsonpath;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.PathSelection;
import org.gsq.translator.internal.jsonpath.Expression.Call;
import org.gsq.translator.internal.jsonpath.Expression.Compare;
import org.gsq.translator.internal.jsonpath.Expression.Literal;
import org.gsq.translator.internal.jsonpath.Expression.Segment;
import org.gsq.translator.internal.jsonpath.Expression.Selection;
import org.gsq.translator.internal.jsonpath.Expression.Selector;
import org.jspecify.annotations.Nullable;

/**
 * Turns a query into the formula that it selects something, or refuses it by name.
 *
 * <p>A formula cannot look back up at the root. So each test that starts at {@code $} is made at
 * the root, and the query is compiled for either outcome.
 */
final class PathCompiler {
  private static final int MAX_ROOT_TESTS = 8;

  private final IntFunction<Position> places;
  private final Formulas formulas;

  private final Formula always;
  private final Map<Formula, Boolean> assumed = new HashMap<>();
  private @Nullable Formula undecided;

  private PathCompiler(IntFunction<Position> places, Formulas formulas) {
    this.places = places;
    this.formulas = formulas;

    this.always = formulas.constant(true);
  }

  /** Returns the query's meaning, or throws an {@link InputError} at one of the places. */
  static Formula compile(Selection query, IntFunction<Position> places, Formulas formulas) {
    PathCompiler compiler = new PathCompiler(places, formulas);
    return compiler.byCases(
        () -> compiler.follow(query.segments(), compiler.always), formulas::and, formulas::or);
  }

  /** Returns the nodes that the query selects, for each outcome of its tests at the root. */
  static List<PathSelection> selections(
      Selection query, IntFunction<Position> places, Formulas formulas) {
    PathCompiler compiler = new PathCompiler(places, formulas);
    return compiler.<List<PathSelection>>byCases(
        () -> List.of(compiler.automaton(query.segments())),
        (test, cases) ->
            cases.stream()
                .map(one -> new PathSelection(formulas.and(test, one.guard()), one.states()))
                .toList(),
        (some, others) -> Stream.concat(some.stream(), others.stream()).toList());
  }

  /** State i has taken the first i segments. */
  private PathSelection automaton(List<Segment> segments) {
    List<PathSelection.State> states = new ArrayList<>();
    for (Segment segment : segments) {
      int state = states.size();
      List<PathSelection.Move> moves = new ArrayList<>();
      if (segment.descendant()) {
        moves.add(new PathSelection.Move(formulas.test(LabelSet.KEYS), null, state));
      }
      for (Selector selector : segment.selectors()) {
        Optional<Formula> edge = edge(selector);
        moves.add(
            new PathSelection.Move(
                edge.orElse(formulas.test(LabelSet.INDEXES)),
                edge.isPresent() ? null : Positions.byLength(selector, select(selector, always)),
                state + 1));
      }
      states.add(new PathSelection.State(moves, always.not()));
    }
    states.add(new PathSelection.State(List.of(), always));
    return new PathSelection(always, states);
  }

  private <T> T byCases(
      Supplier<T> meaning, BiFunction<Formula, T, T> guarded, BinaryOperator<T> either) {
    undecided = null;
    T result = meaning.get();
    Formula test = undecided;
    if (test == null) {
      return result;
    } else if (assumed.size() == MAX_ROOT_TESTS) {
      throw refusal(0, "more than " + MAX_ROOT_TESTS + " tests that start at $ within filters");
    }
    assumed.put(test, true);
    T ifSo = guarded.apply(test, byCases(meaning, guarded, either));
    assumed.put(test, false);
    T ifNot = guarded.apply(test.not(), byCases(meaning, guarded, either));
    assumed.remove(test);
    return either.apply(ifSo, ifNot);
  }

  private Formula reaches(Selection query, Formula end) {
    Formula formula = follow(query.segments(), end);
    if (!query.absolute()) {
      return formula;
    } else if (undecided == null && !assumed.containsKey(formula)) {
      undecided = formula;
    }
    return formulas.constant(assumed.getOrDefault(formula, false));
  }

  private Formula follow(List<Segment> segments, Formula end) {
    Formula rest = end;
    for (int i = segments.size() - 1; i >= 0; i--) {
      Formula next = rest;
      Formula here =
          formulas.or(segments.get(i).selectors().stream().map(selector -> select(selector, next)));
      rest =
          segments.get(i).descendant()
              ? formulas.fixpoint(
                  true, below -> formulas.or(here, formulas.some(LabelSet.KEYS, below)))
              : here;
    }
    return rest;
  }

  private Formula select(Selector selector, Formula next) {
    Optional<Formula> edge = edge(selector);
    if (edge.isPresent()) {
      return formulas.atLeast(1, formulas.and(edge.get(), formulas.to(next)));
    } else if (selector instanceof Expression.Index index) {
      if (next != always) {
        throw refusal(index.offset(), "a negative index, unless it is the last step");
      }
      return formulas.atLeast(-index.position(), LabelSet.INDEXES);
    } else if (next != always) {
      throw refusal(
          selector.offset(),
          "a slice that counts from the end, skips without an end, or spans over 10,000 positions, unless it is the last step");
    }
    return Positions.selectsAny((Expression.Slice) selector, formulas);
  }

  /**
   * Returns the formula for the edges that a selector picks, if that does not depend on an array's
   * length.
   */
  private Optional<Formula> edge(Selector selector) {
    if (selector instanceof Expression.Name name) {
      return Optional.of(formulas.test(LabelSet.of(Constant.symbol(name.name()))));
    } else if (selector instanceof Expression.Index index) {
      return index.position() < 0
          ? Optional.empty()
          : Optional.of(formulas.test(LabelSet.of(Constant.index(index.position()))));
    } else if (selector instanceof Expression.Slice slice) {
      return Positions.fixed(slice).map(formulas::test);
    } else if (selector instanceof Expression.Among among) {
      return Optional.of(formulas.test(among.labels()));
    }
    return Optional.of(
        formulas.edge(
            LabelSet.KEYS,
            selector instanceof Expression.Filter filter ? test(filter.test()) : always));
  }

  private Formula test(Expression expression) {
    if (expression instanceof Selection query) {
      return reaches(query, always);
    } else if (expression instanceof Expression.Negation negation) {
      return test(negation.operand()).not();
    } else if (expression instanceof Expression.Junction junction) {
      List<Formula> parts = junction.operands().stream().map(this::test).toList();
      return junction.all() ? formulas.and(parts) : formulas.or(parts);
    } else if (expression instanceof Compare compare) {
      return compare(compare);
    }
    Call call = (Call) expression;
    if (!(call.arguments().get(1) instanceof Literal pattern)) {
      throw refusal(call.offset(), call.function() + "() with a regex that comes from the data");
    }
    return isIn(
        call.arguments().get(0),
        pattern.value().kind() == Constant.Kind.STRING
            ? StringFilters.matching(pattern.value().text(), call.function().equals("match"))
            : LabelSet.NONE);
  }

  private Formula compare(Compare compare) {
    boolean flipped = !(compare.right() instanceof Literal);
    if (!((flipped ? compare.left() : compare.right()) instanceof Literal literal)) {
      throw refusal(compare.offset(), "comparing two paths; compare with a literal");
    }
    String operator = compare.operator();
    Constant bound = literal.value();
    LabelSet equal = LabelSet.of(bound);
    LabelSet kind =
        bound.kind() == Constant.Kind.NUMBER
            ? LabelSet.NUMBERS
            : bound.kind() == Constant.Kind.STRING ? LabelSet.STRINGS : equal;
    LabelSet values = operator.endsWith("=") ? equal : LabelSet.NONE;
    if (operator.startsWith("<") || operator.startsWith(">")) {
      LabelSet less =
          kind == LabelSet.NUMBERS
              ? LabelSet.below(bound.decimal(), false)
              : kind == LabelSet.STRINGS ? StringFilters.before(bound.text()) : LabelSet.NONE;
      values =
          values.or(operator.startsWith("<") != flipped ? less : kind.minus(less).minus(equal));
    }
    Expression other = flipped ? compare.right() : compare.left();
    Formula holds =
        other instanceof Call call && !call.function().equals("value")
            ? measure(call, values, bound)
            : isIn(other, values);
    return operator.equals("!=") ? holds.not() : holds;
  }

  /** Returns the formula that a value exists and is one of some scalars. */
  private Formula isIn(Expression value, LabelSet scalars) {
    if (value instanceof Literal literal) {
      return formulas.constant(scalars.contains(literal.value()));
    }
    // What length() and count() give is no string, and only strings are asked about here.
    return value instanceof Call call && !call.function().equals("value")
        ? always.not()
        : reaches(singular(value), formulas.some(scalars));
  }

  private Selection singular(Expression value) {
    Selection query =
        value instanceof Call call ? (Selection) call.arguments().get(0) : (Selection) value;
    if (!query.isSingular()) {
      throw refusal(value.offset(), "value() of a query that can select several nodes");
    }
    return query;
  }

  /**
   * Returns the formula that a length or a count is among some numbers, which change only at the
   * bound.
   */
  private Formula measure(Call call, LabelSet numbers, Constant bound) {
    Expression argument = call.arguments().get(0);
    if (argument instanceof Literal literal) {
      return formulas.constant(
          literal.value().kind() == Constant.Kind.STRING
              && numbers.contains(number(literal.value().text().codePoints().count())));
    } else if (call.function().equals("length")
        && argument instanceof Call inner
        && !inner.function().equals("value")) {
      return always.not();
    } else if (call.function().equals("length")) {
      Formula ofString = sized(numbers, bound, size -> formulas.some(LabelSet.minLength(size)));
      Formula ofContainer = sized(numbers, bound, size -> formulas.atLeast(size, LabelSet.KEYS));
      return reaches(
          singular(argument),
          formulas.or(ofString, formulas.and(formulas.some(LabelSet.SCALARS).not(), ofContainer)));
    }
    return count((Selection) argument, call.offset(), numbers, bound);
  }

  private Formula count(Selection query, int offset, LabelSet numbers, Constant bound) {
    if (query.isSingular()) {
      return sized(
          numbers,
          bound,
          size -> size == 1 ? reaches(query, always) : formulas.constant(size == 0));
    }
    Segment last = query.segments().get(query.segments().size() - 1);
    Selection parent =
        new Selection(
            offset, query.absolute(), query.segments().subList(0, query.segments().size() - 1));
    Optional<Formula> edge =
        parent.isSingular() && !last.descendant() && last.selectors().size() == 1
            ? edge(last.selectors().get(0))
            : Optional.empty();
    Formula counted =
        edge.orElseThrow(() -> refusal(offset, "count() of anything but the children of one node"));
    return sized(
        numbers,
        bound,
        size -> size == 0 ? always : reaches(parent, formulas.atLeast(size, counted)));
  }

  /**
   * Returns the formula that a size is among the numbers, given the formulas that it is at least so
   * much.
   */
  private Formula sized(LabelSet numbers, Constant bound, LongFunction<Formula> atLeast) {
    BigDecimal pivot =
        bound.kind() != Constant.Kind.NUMBER || bound.decimal().compareTo(BigDecimal.ONE) < 0
            ? BigDecimal.ZERO
            : bound.decimal().setScale(0, RoundingMode.FLOOR);
    BigDecimal next = pivot.add(BigDecimal.ONE);
    Formula fromPivot = atLeast.apply(formulas.hugeCounts().threshold(pivot));
    Formula above = atLeast.apply(formulas.hugeCounts().threshold(next));
    Formula below = formulas.and(atLeast.apply(0), fromPivot.not());
    return formulas.or(
        numbers.contains(Constant.number(pivot.subtract(BigDecimal.ONE))) ? below : always.not(),
        numbers.contains(Constant.number(pivot))
            ? formulas.and(fromPivot, above.not())
            : always.not(),
        numbers.contains(Constant.number(next)) ? above : always.not());
  }

  private static Constant number(long value) {
    return Constant.number(BigDecimal.valueOf(value));
  }

  private InputError refusal(int offset, String feature) {
    return places.apply(offset).error("the logic cannot express " + feature);
  }
}
