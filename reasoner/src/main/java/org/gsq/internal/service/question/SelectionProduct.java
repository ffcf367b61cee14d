package org.gsq.internal.service.question;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.check.Evaluation;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.PathAutomaton;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.PathSelection;
import org.gsq.internal.logic.PathSelection.Move;
import org.gsq.internal.logic.Residuals;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.SchemaNode;

/**
 * Compares what two path queries select. A node is known by the way to it, so both automata follow
 * one way down, each with the set of states that it can be in. The result is a formula: some way
 * ends at a node that answers the question.
 */
public final class SelectionProduct {
  private static final int MAX_CONDITIONS = 12;
  private static final int MAX_PAIRS = 20_000;

  /** The states of the two automata. */
  private record Pair(BitSet left, BitSet right) {}

  /** A step from a node that satisfies the guard, over one of the labels, to such a target. */
  private record Step(Formula guard, LabelSet labels, Formula target, SchemaNode next) {}

  private record Visit(int node, Pair pair) {}

  private final Question.Kind kind;
  private final PathSelection left;
  private final PathSelection right;
  private final Formulas formulas;
  private final Residuals residuals;
  private final long minLength;
  private final Map<Pair, SchemaNode> equations = new HashMap<>();

  private SelectionProduct(
      Question.Kind kind,
      PathSelection left,
      PathSelection right,
      Formulas formulas,
      long minLength) {
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.formulas = formulas;
    this.residuals = new Residuals(formulas);
    this.minLength = minLength;
  }

  /** Returns the automata of a path query, or throws an {@link InputError} if it is none. */
  public static List<PathSelection> automata(Node query, Compiler compiler) {
    Node body = Walk.body(query);
    Formulas formulas = compiler.formulas();
    if (body instanceof Node.Embedded path) {
      return path.query().selections(formulas);
    }
    if (!(body instanceof Node.Some some)) {
      throw Walk.position(query)
          .error(
              Quoting.brief(Printer.text(query))
                  + " selects no nodes; only a path query does, such as some(a / b)");
    }
    PathAutomaton automaton = new PathAutomaton(some.path(), false);
    List<PathSelection.State> states = new ArrayList<>();
    for (int state = 0; state < automaton.size(); state++) {
      List<Move> moves =
          automaton.moves(state).stream()
              .map(move -> new Move(compiler.edge(move.edge()), null, move.next()))
              .toList();
      states.add(
          new PathSelection.State(
              moves,
              automaton.accepts(state) ? compiler.node(some.target()) : formulas.constant(false)));
    }
    return List.of(new PathSelection(formulas.constant(true), states));
  }

  /**
   * Returns the formula that some node shows the two not to be contained, equivalent or disjoint. A
   * choice by length may go either way, so with one the formula admits more.
   *
   * @param minLength the least length of the arrays in which such a choice is made
   */
  public static Formula formula(
      Question.Kind kind,
      List<PathSelection> left,
      List<PathSelection> right,
      Formulas formulas,
      long minLength) {
    List<Formula> cases = new ArrayList<>();
    for (PathSelection first : left) {
      for (PathSelection second : right) {
        Formula guard = formulas.and(first.guard(), second.guard());
        if (guard != formulas.constant(false)) {
          SelectionProduct product = new SelectionProduct(kind, first, second, formulas, minLength);
          cases.add(
              formulas.and(guard, CharacteristicQuery.of(product.never(start()), formulas).not()));
        }
      }
    }
    return formulas.or(cases);
  }

  private static Pair start() {
    return new Pair(BitSet.valueOf(new long[] {1}), BitSet.valueOf(new long[] {1}));
  }

  /** Returns the equation that no way from here ends at such a node. */
  private SchemaNode never(Pair pair) {
    if (equations.size() > MAX_PAIRS) {
      throw new Undecided("the two paths have more than " + MAX_PAIRS + " states together");
    }
    return equations.computeIfAbsent(
        pair,
        key -> {
          Lazy<List<Step>> steps = new Lazy<>(() -> steps(pair));
          return SchemaNode.equation(
              () -> steps.get().stream().map(Step::next).toList(),
              () -> never(pair, steps.get()),
              formulas);
        });
  }

  private Formula never(Pair pair, List<Step> steps) {
    List<Formula> ways = new ArrayList<>(List.of(goal(pair)));
    for (Step step : steps) {
      ways.add(
          formulas.and(
              step.guard(),
              formulas.some(
                  step.labels(), formulas.and(step.target(), step.next().formula().not()))));
    }
    return formulas.or(ways).not();
  }

  private Formula goal(Pair pair) {
    Formula first = accepts(left, pair.left());
    Formula second = accepts(right, pair.right());
    return switch (kind) {
      case CONTAINED -> formulas.and(first, second.not());
      case EQUIVALENT ->
          formulas.or(formulas.and(first, second.not()), formulas.and(second, first.not()));
      case DISJOINT, SATISFIABLE -> formulas.and(first, second);
    };
  }

  private Formula accepts(PathSelection side, BitSet states) {
    return formulas.or(states.stream().mapToObj(state -> side.states().get(state).accepts()));
  }

  private boolean isHopeful(Pair pair) {
    return kind == Question.Kind.EQUIVALENT
        ? !(pair.left().isEmpty() && pair.right().isEmpty())
        : !pair.left().isEmpty() && (kind == Question.Kind.CONTAINED || !pair.right().isEmpty());
  }

  private static Stream<Move> moves(PathSelection side, BitSet states) {
    return states.stream().boxed().flatMap(state -> side.states().get(state).moves().stream());
  }

  private List<Move> moves(Pair pair) {
    return Stream.concat(moves(left, pair.left()), moves(right, pair.right())).toList();
  }

  private Pair next(Pair pair, Predicate<Move> taken) {
    Pair next = new Pair(new BitSet(), new BitSet());
    moves(left, pair.left()).filter(taken).forEach(move -> next.left().set(move.next()));
    moves(right, pair.right()).filter(taken).forEach(move -> next.right().set(move.next()));
    return next;
  }

  private List<Step> steps(Pair pair) {
    List<Move> moves = moves(pair);
    List<Step> steps = new ArrayList<>();
    LabelSet taken = LabelSet.union(moves.stream().map(move -> move.edge().support()).toList());
    List<LabelSet> tests =
        moves.stream().flatMap(move -> residuals.tests(move.edge()).stream()).toList();
    LabelClass.split(taken, tests, Budget.current())
        .forEach(labels -> addSteps(pair, labels, steps));
    return steps;
  }

  /** Adds a step for each outcome of the conditions that the moves have for these labels. */
  private void addSteps(Pair pair, LabelClass labels, List<Step> steps) {
    Formula always = formulas.constant(true);
    IdentityHashMap<Move, Object> conditionOf = new IdentityHashMap<>();
    Map<Object, Move> conditions = new LinkedHashMap<>();
    for (Move move : moves(pair)) {
      Formula target = residuals.of(move.edge(), labels);
      Object condition =
          move.byLength() != null && target == always ? move.byLength().name() : target;
      conditionOf.put(move, condition);
      if (condition != always && condition != always.not()) {
        conditions.putIfAbsent(condition, move);
      }
    }
    if (conditions.size() > MAX_CONDITIONS) {
      throw new Undecided("more than " + MAX_CONDITIONS + " filters apply to one node");
    }
    for (int outcomes = 0; outcomes < 1 << conditions.size(); outcomes++) {
      Budget.current().tick();
      Set<Object> met = new HashSet<>(Set.of(always));
      List<Formula> guards = new ArrayList<>();
      List<Formula> targets = new ArrayList<>();
      int place = 0;
      for (Map.Entry<Object, Move> condition : conditions.entrySet()) {
        boolean holds = (outcomes >> place++ & 1) != 0;
        if (holds) {
          met.add(condition.getKey());
        }
        if (condition.getKey() instanceof Formula target) {
          targets.add(holds ? target : target.not());
        } else {
          guards.add(formulas.atLeast(minLength, LabelSet.INDEXES));
          guards.add(holds ? requireNonNull(condition.getValue().byLength()).possible() : always);
        }
      }
      Pair next = next(pair, move -> met.contains(conditionOf.get(move)));
      Formula target = formulas.and(targets);
      if (isHopeful(next) && target != always.not()) {
        steps.add(new Step(formulas.and(guards), labels.labels(), target, never(next)));
      }
    }
  }

  /** The edges of a way from the root, and whether each query selects its end. */
  record Way(IntList edges, boolean first, boolean second) {}

  /** Runs both queries on a graph, and returns a shortest way that answers the question. */
  static Optional<Way> find(
      Question.Kind kind,
      List<PathSelection> left,
      List<PathSelection> right,
      Formulas formulas,
      DataGraph graph) {
    EvaluationPlan plan = new EvaluationPlan(List.of());
    Evaluation evaluation = new Evaluation(plan, graph, Budget.current());
    BiPredicate<Formula, Integer> holds =
        (formula, node) -> {
          plan.add(List.of(formula));
          return evaluation.holds(formula, node);
        };
    Function<List<PathSelection>, PathSelection> pick =
        cases ->
            cases.stream()
                .filter(one -> holds.test(one.guard(), graph.root()))
                .findFirst()
                .orElseThrow();
    return new SelectionProduct(kind, pick.apply(left), pick.apply(right), formulas, 0)
        .find(graph, holds);
  }

  private Optional<Way> find(DataGraph graph, BiPredicate<Formula, Integer> holds) {
    Map<Visit, IntList> ways =
        new HashMap<>(Map.of(new Visit(graph.root(), start()), IntList.of()));
    for (Deque<Visit> open = new ArrayDeque<>(ways.keySet()); !open.isEmpty(); ) {
      Visit visit = open.remove();
      IntList way = requireNonNull(ways.get(visit));
      int node = visit.node();
      if (holds.test(goal(visit.pair()), node)) {
        return Optional.of(
            new Way(
                way,
                holds.test(accepts(left, visit.pair().left()), node),
                holds.test(accepts(right, visit.pair().right()), node)));
      }
      long length =
          graph.edges(node).filter(edge -> graph.label(edge).kind() == Constant.Kind.INDEX).count();
      for (int edge : graph.edges(node).toArray()) {
        Budget.current().tick();
        Constant label = graph.label(edge);
        Pair pair =
            next(
                visit.pair(),
                move ->
                    holds.test(residuals.of(move.edge(), LabelClass.of(label)), graph.target(edge))
                        && (move.byLength() == null
                            || move.byLength().picks(label.position(), length)));
        Visit next = new Visit(graph.target(edge), pair);
        if (isHopeful(pair) && !ways.containsKey(next)) {
          ways.put(
              next, IntArrayList.toList(IntStream.concat(way.intStream(), IntStream.of(edge))));
          open.add(next);
        }
      }
    }
    return Optional.empty();
  }
}
