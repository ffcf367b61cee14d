package org.gsq.internal.service.analysis;

import static org.gsq.internal.service.analysis.AnalysisSession.then;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Rewriter;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.spi.LabelSearch;

/**
 * Narrows the wildcards and stars of a path to what can lead to a match under a schema. The path
 * still joins the same pairs of nodes in every match.
 *
 * <p>See Buneman, Davidson, Fernandez and Suciu, section 7, in docs/bibliography.md.
 */
final class PathNarrowing implements LabelSearch {
  /** Past these sizes, a wildcard is easier to read than what it stands for. */
  private static final int MAX_NAMES = 12;

  private static final int MAX_DEPTH = 8;
  private static final int MAX_BRANCHES = 24;

  private final AnalysisSession session;
  private final List<Constant> names;
  private final UnaryOperator<Node> context;
  private int branches;

  /** {@code context} turns what holds where the ways start into what holds at the root. */
  PathNarrowing(AnalysisSession session, UnaryOperator<Node> context) {
    this.context = context;
    this.session = session;
    this.names =
        session.known.stream().filter(label -> label.kind() == Constant.Kind.SYMBOL).toList();
  }

  @Override
  public boolean isImpossible(Formula formula) {
    return session.oracle.isImpossible(formula);
  }

  @Override
  public Optional<LabelSet> useful(LabelSet wildcard, Function<LabelSet, Formula> taking) {
    boolean indexes = LabelSet.INDEXES.minus(wildcard).isNone();
    LabelSet others =
        wildcard.minus(LabelSet.of(names)).minus(indexes ? LabelSet.INDEXES : LabelSet.NONE);
    if (!isImpossible(taking.apply(others))) {
      return Optional.empty();
    }
    List<Constant> found = new ArrayList<>();
    collect(names.stream().filter(wildcard::contains).toList(), taking, found);
    LabelSet items =
        indexes && !isImpossible(taking.apply(LabelSet.INDEXES)) ? LabelSet.INDEXES : LabelSet.NONE;
    return found.size() > MAX_NAMES ? Optional.empty() : Optional.of(LabelSet.of(found).or(items));
  }

  /** Finds the useful names by halves, since most are not. */
  private void collect(
      List<Constant> some, Function<LabelSet, Formula> taking, List<Constant> found) {
    if (some.isEmpty()
        || found.size() > MAX_NAMES
        || isImpossible(taking.apply(LabelSet.of(some)))) {
      return;
    } else if (some.size() == 1) {
      found.addAll(some);
      return;
    }
    collect(some.subList(0, some.size() / 2), taking, found);
    collect(some.subList(some.size() / 2, some.size()), taking, found);
  }

  /**
   * Narrows a path that starts at the end of a way, and matters only where it ends at {@code end}.
   */
  Route narrow(List<Route> way, Route path, Node end) {
    if (path instanceof Route.Step step) {
      return step(way, step, end);
    } else if (path instanceof Route.Choice choice) {
      return (Route)
          Rewriter.with(
              path,
              choice.parts().stream()
                  .map(
                      part ->
                          isDead(then(way, part), end) ? Rewriter.NO_PATH : narrow(way, part, end))
                  .toList());
    } else if (path instanceof Route.Repeat repeat) {
      return repeat(way, repeat, end);
    }
    List<Route> parts = new ArrayList<>(((Route.Sequence) path).parts());
    List<Route> before = way;
    for (int i = 0; i < parts.size(); i++) {
      Node rest =
          new Node.Some(new Route.Sequence(List.copyOf(parts.subList(i + 1, parts.size()))), end);
      parts.set(i, narrow(before, parts.get(i), rest));
      before = then(before, parts.get(i));
    }
    return (Route) Rewriter.with(path, parts);
  }

  private Formula reaches(List<Route> way, Node end) {
    return session.compiler.node(context.apply(new Node.Some(new Route.Sequence(way), end)));
  }

  private boolean isDead(List<Route> way, Node end) {
    return isImpossible(reaches(way, end));
  }

  private boolean isWildcard(Route path) {
    return path instanceof Route.Step step
        && Walk.find(step, Pred.To.class).isEmpty()
        && session
            .compiler
            .labels(step.edge())
            .minus(LabelSet.of(names))
            .meets(LabelSet.SYMBOLS, Budget.current())
        && !session.compiler.labels(step.edge()).isEnumeration();
  }

  private List<Route> over(List<Route> way, LabelSet labels) {
    return then(way, new Route.Step(session.compiler.standIn(labels)));
  }

  private Optional<List<Pred>> useful(List<Route> way, Route.Step step, Node end) {
    return useful(session.compiler.labels(step.edge()), labels -> reaches(over(way, labels), end))
        .map(this::spell);
  }

  private List<Pred> spell(LabelSet labels) {
    return Stream.<Pred>concat(
            names.stream().filter(labels::contains).map(Pred.Is::new),
            labels.contains(Constant.index(0)) ? Stream.of(Pred.Builtin.INDEX) : Stream.empty())
        .toList();
  }

  private static Route stepOver(List<Pred> labels) {
    return labels.isEmpty() ? Rewriter.NO_PATH : new Route.Step(Pred.any(labels));
  }

  /** A list of all the edges that can be there would spare no search. */
  private Route step(List<Route> way, Route.Step step, Node end) {
    List<Pred> labels = isWildcard(step) ? useful(way, step, end).orElse(null) : null;
    if (labels == null) {
      return step;
    }
    LabelSet spared =
        session.compiler.labels(step.edge()).minus(session.compiler.labels(Pred.any(labels)));
    return labels.size() > 1 && isDead(over(way, spared), Node.TRUE) ? step : stepOver(labels);
  }

  private Route repeat(List<Route> way, Route.Repeat repeat, Node end) {
    Route.Repeat star = new Route.Repeat(repeat.body(), 0, Route.UNBOUNDED);
    if (repeat.max() != Route.UNBOUNDED || repeat.min() > 1 || !isWildcard(repeat.body())) {
      boolean once = repeat.max() == 0 || repeat.max() == 1;
      return (Route)
          Rewriter.with(
              repeat,
              List.of(
                  narrow(
                      once ? way : then(way, star),
                      repeat.body(),
                      once ? end : new Node.Some(star, end))));
    }
    branches = 0;
    Route.Step step = (Route.Step) repeat.body();
    Route listed = unroll(way, step, end, repeat.min() == 0, 0).orElse(null);
    return listed != null ? listed : shorten(way, repeat, end, MAX_DEPTH);
  }

  /** Returns all the paths that a star can take to a match, if they are few. */
  private Optional<Route> unroll(
      List<Route> way, Route.Step step, Node end, boolean mayStay, int depth) {
    Node rest = new Node.Some(new Route.Repeat(step, 0, Route.UNBOUNDED), end);
    List<Pred> labels =
        depth > MAX_DEPTH || ++branches > MAX_BRANCHES
            ? null
            : useful(way, step, rest).orElse(null);
    if (labels == null) {
      return Optional.empty();
    }
    Map<Route, List<Pred>> byRest = new LinkedHashMap<>();
    for (Pred label : labels) {
      Optional<Route> below = unroll(then(way, new Route.Step(label)), step, end, true, depth + 1);
      if (below.isEmpty()) {
        return below;
      }
      byRest.computeIfAbsent(below.get(), key -> new ArrayList<>()).add(label);
    }
    List<Route> options =
        new ArrayList<>(List.of(mayStay && !isDead(way, end) ? Rewriter.STAY : Rewriter.NO_PATH));
    byRest.forEach(
        (below, alike) -> options.add(Rewriter.sequence(List.of(stepOver(alike), below))));
    return Optional.of(Rewriter.choice(options));
  }

  /** Takes the rounds that every match has off the ends of a star, and narrows the rest. */
  private Route shorten(List<Route> way, Route.Repeat repeat, Node end, int rounds) {
    Route.Step step = (Route.Step) repeat.body();
    Route.Repeat star = new Route.Repeat(step, 0, Route.UNBOUNDED);
    if (rounds > 0 && (repeat.min() > 0 || isDead(way, end))) {
      Route last = step(then(way, star), step, end);
      if (last != step) {
        Route before = shorten(way, star, new Node.Some(last, end), rounds - 1);
        return before instanceof Route.Repeat some
                && some.min() == 0
                && some.max() == Route.UNBOUNDED
                && Printer.text(some.body()).equals(Printer.text(last))
            ? new Route.Repeat(last, 1, Route.UNBOUNDED)
            : Rewriter.sequence(List.of(before, last));
      }
      Route first = step(way, step, new Node.Some(star, end));
      if (first != step) {
        return Rewriter.sequence(List.of(first, shorten(then(way, first), star, end, rounds - 1)));
      }
    }
    return (Route)
        Rewriter.with(repeat, List.of(step(then(way, star), step, new Node.Some(star, end))));
  }
}
