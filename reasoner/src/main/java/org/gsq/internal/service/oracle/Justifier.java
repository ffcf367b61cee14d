package org.gsq.internal.service.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.check.Evaluation;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Polarity;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Rewriter;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.spi.EmbeddedQuery;

/**
 * Finds a minimal set of schema rules and query parts that makes a formula unsatisfiable, as a
 * description-logic reasoner finds a justification.
 *
 * <p>A rule that is left out asks for nothing. A part of a query that is left out becomes the truth
 * value that helps the formula to hold. The search starts without rules, and adds those that each
 * witness breaks until there is no witness. It then takes out all that can go. So it never meets
 * the parts of a large schema that play no role.
 */
public final class Justifier {
  private static final Node ELIDED =
      new Node.Use(Reference.to(new Definition.OfQuery("...", Position.NOWHERE, Node.TRUE), null));

  private final Compiler compiler;
  private final Formulas formulas;
  private final Budget budget;
  private final Oracle oracle;
  private final IdentityHashMap<Node, SchemaNode> schemas = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Remark> members = new IdentityHashMap<>();
  private final Set<Node> wholes = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Node> givens = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Node, Node> declared = new IdentityHashMap<>();
  private final Set<SchemaNode> roots = new LinkedHashSet<>();
  private final Set<Remark> kept = new LinkedHashSet<>();
  private boolean minimal = true;

  private Justifier(Compiler compiler, Domain domain, Budget budget) {
    this.compiler = compiler;
    this.formulas = compiler.formulas();
    this.budget = budget;
    this.oracle = new Oracle(formulas, formulas.constant(true), domain, () -> budget);
  }

  /**
   * Returns what works out the reasons, once and on any thread, or gives none if time runs out.
   *
   * @param compiler one that nothing else uses any more, apart from other reasons
   * @param impossible gives the formula that nothing satisfies
   */
  public static Supplier<Optional<Reasons>> later(
      Supplier<Compiler> compiler,
      Domain domain,
      Supplier<Budget> budgets,
      Function<Justifier, Node> impossible) {
    return DeepStack.lazy(
            () -> {
              Compiler own = compiler.get();
              synchronized (own) {
                return new Justifier(own, domain, budgets.get()).justify(impossible);
              }
            })
        ::get;
  }

  public Compiler compiler() {
    return compiler;
  }

  /** Returns a tree for a formula that is kept or left out as a whole. */
  public Node whole(Formula formula, Position position, String text) {
    Node node = compiler.standIn(formula);
    wholes.add(node);
    members.put(node, new Remark(position, Reasons.QUERY, text));
    return node;
  }

  /** Returns a tree for a formula that is always kept, and is no member. */
  public Node given(Formula formula) {
    Node node = compiler.standIn(formula);
    givens.add(node);
    return node;
  }

  /** Returns a tree for a solved schema node, whose rules are kept or left out one by one. */
  public Node rules(SchemaNode schema) {
    Node node = compiler.standIn(schema.formula());
    schemas.put(node, schema);
    return node;
  }

  private Optional<Reasons> justify(Function<Justifier, Node> impossible) {
    try {
      return budget.during(() -> justify(impossible.apply(this)));
    } catch (Undecided e) {
      return Optional.empty();
    }
  }

  private Optional<Reasons> justify(Node tree) {
    Formula formula = new Weakening(part -> kept.add(part) || kept.contains(part)).of(tree);
    int queryParts = kept.size();
    Boolean possible = oracle.isSatisfiable(formula);
    while (!Objects.equals(possible, false)) {
      if (possible == null || !keepBrokenRules(oracle.witness())) {
        return Optional.empty();
      }
      possible = oracle.isSatisfiable(new Weakening(kept::contains).of(tree));
    }
    List<Remark> all = List.copyOf(kept);
    drop(all.subList(queryParts, all.size()), tree);
    drop(all.subList(0, queryParts), tree);
    List<Remark> parts = new ArrayList<>(kept);
    parts.sort(
        Comparator.comparing(Remark::kind)
            .thenComparing(part -> part.position().file())
            .thenComparingInt(part -> part.position().offset()));
    return Optional.of(new Reasons(List.copyOf(parts), minimal));
  }

  /** Takes out as many of some members as can go, by halves. */
  private void drop(List<Remark> some, Node tree) {
    if (some.isEmpty()) {
      return;
    }
    some.forEach(kept::remove);
    Boolean possible =
        budget.remaining().isZero()
            ? null
            : oracle.isSatisfiable(new Weakening(kept::contains).of(tree));
    if (!Objects.equals(possible, false)) {
      kept.addAll(some);
      if (possible == null) {
        minimal = false;
      } else if (some.size() > 1) {
        drop(some.subList(some.size() / 2, some.size()), tree);
        drop(some.subList(0, some.size() / 2), tree);
      }
    }
  }

  private record Place(int node, SchemaNode schema) {}

  /**
   * A schema mostly applies to the root, so the other nodes are tried only if that adds nothing.
   */
  private boolean keepBrokenRules(DataGraph witness) {
    int before = kept.size();
    EvaluationPlan plan = new EvaluationPlan(List.of());
    Evaluation evaluation = new Evaluation(plan, witness, budget);
    BiPredicate<Formula, Integer> holds =
        (formula, node) -> {
          plan.add(List.of(formula));
          return evaluation.holds(formula, node);
        };
    for (IntStream starts :
        List.of(IntStream.of(witness.root()), IntStream.range(0, witness.nodeCount()))) {
      List<Place> places =
          starts
              .boxed()
              .flatMap(node -> roots.stream().map(root -> new Place(node, root)))
              .toList();
      if (kept.size() == before) {
        List<Place> unused =
            Components.reach(places, place -> keepBrokenRules(place, witness, holds));
      }
    }
    return kept.size() > before;
  }

  /**
   * Keeps the rules that are broken at a place, and returns the places of the options that fail.
   */
  private List<Place> keepBrokenRules(
      Place place, DataGraph witness, BiPredicate<Formula, Integer> holds) {
    List<Place> next = new ArrayList<>();
    int node = place.node();
    for (Rule rule :
        holds.test(place.schema().formula(), node) ? List.<Rule>of() : place.schema().rules()) {
      if (!holds.test(CharacteristicQuery.of(rule, formulas), node)) {
        kept.add(member(rule));
        IntStream targets =
            rule instanceof Rule.Each each
                ? witness
                    .edges(node)
                    .filter(edge -> each.labels().contains(witness.label(edge)))
                    .map(witness::target)
                : IntStream.of(node);
        targets.forEach(
            target -> rule.options().forEach(option -> next.add(new Place(target, option))));
      }
    }
    return next;
  }

  /** Rules that come from one piece of text are one member. */
  private Remark member(Rule rule) {
    return members.computeIfAbsent(rule, key -> rule.origin().asReason());
  }

  private Remark member(Node part) {
    return members.computeIfAbsent(
        part,
        key -> {
          List<?> parts = Walk.parts(part);
          boolean nests = parts.size() == 2 && !(parts.get(1) instanceof Node.Truth);
          Position position =
              part instanceof Node.Use use && use.reference().position().equals(Position.NOWHERE)
                  ? compiler.schemaNode(use.reference()).position().orElse(Position.NOWHERE)
                  : Walk.position(part);
          String text =
              part instanceof Node.Embedded path
                  ? path.query().text()
                  : Printer.text(nests ? Rewriter.with(part, List.of(parts.get(0), ELIDED)) : part);
          return new Remark(position, Reasons.QUERY, text);
        });
  }

  private Node halves(Node.Declared both) {
    Reference schema = both.schema();
    Node fields = compiler.standIn(compiler.declaredFields(schema));
    wholes.add(fields);
    members.put(
        fields,
        new Remark(
            compiler.schemaNode(schema).position().orElse(Position.NOWHERE),
            Reasons.RULE,
            "only the declared fields are there"));
    return new Node.And(List.of(rules(compiler.declaredNode(schema)), fields));
  }

  /** The formula with only some members. */
  private final class Weakening {
    private final Predicate<Remark> keeps;
    private final Map<SchemaNode, SchemaNode> copies = new HashMap<>();
    private final List<IdentityHashMap<Object, Object>> done =
        List.of(new IdentityHashMap<>(), new IdentityHashMap<>());

    Weakening(Predicate<Remark> keeps) {
      this.keeps = keeps;
    }

    Formula of(Node tree) {
      return compiler.node((Node) weaken(tree, true));
    }

    private Object weaken(Object tree, boolean positive) {
      IdentityHashMap<Object, Object> known = done.get(positive ? 0 : 1);
      Object result = known.get(tree);
      if (result == null) {
        result = tree instanceof Node node ? formula(node, positive) : inside(tree, positive);
        known.put(tree, result);
      }
      return result;
    }

    private Object formula(Node node, boolean positive) {
      SchemaNode schema = schemas.get(node);
      if (givens.contains(node)) {
        return node;
      } else if (wholes.contains(node)) {
        return keeps.test(member(node)) ? node : Rewriter.truth(positive);
      } else if (schema == null && Walk.body(node) != node) {
        return weaken(Walk.body(node), positive);
      } else if (positive && node instanceof Node.Declared both) {
        return weaken(declared.computeIfAbsent(both, key -> halves(both)), true);
      } else if (positive && node instanceof Node.Use use) {
        SchemaNode root = schema != null ? schema : compiler.schemaNode(use.reference());
        roots.add(root);
        return compiler.standIn(CharacteristicQuery.of(copy(root), formulas));
      } else if (isMember(node) && !keeps.test(member(node))) {
        return Rewriter.truth(positive);
      }
      return positive && node instanceof Node.Embedded path
          ? conditions(path)
          : inside(node, positive);
    }

    private Object inside(Object tree, boolean positive) {
      List<Object> parts = new ArrayList<>(Walk.parts(tree));
      for (int i = 0; i < parts.size(); i++) {
        int sign = Polarity.sign(tree, i);
        parts.set(i, sign == 0 ? parts.get(i) : weaken(parts.get(i), positive == (sign > 0)));
      }
      return Rewriter.with(tree, parts);
    }

    private Node conditions(Node.Embedded path) {
      Map<EmbeddedQuery.Part, Boolean> gone = new HashMap<>();
      for (EmbeddedQuery.Part part : path.query().parts()) {
        if (part.isConjunct()
            && !keeps.test(new Remark(part.position(), Reasons.QUERY, part.text()))) {
          gone.put(part, true);
        }
      }
      return new Node.Embedded(
          path.language(), path.query().without(gone).orElseThrow(), path.position());
    }

    private SchemaNode copy(SchemaNode node) {
      return copies.computeIfAbsent(
          node,
          key ->
              SchemaNode.of(
                  () ->
                      node.rules().stream()
                          .filter(rule -> kept.contains(member(rule)))
                          .map(rule -> rule.withOptions(this::copy))
                          .toList()));
    }
  }

  private static boolean isMember(Node node) {
    return !(node instanceof Node.Truth
        || node instanceof Node.And
        || node instanceof Node.Or
        || node instanceof Node.Not
        || node instanceof Node.Implies
        || node instanceof Node.Fixpoint
        || node instanceof Node.Variable);
  }
}
