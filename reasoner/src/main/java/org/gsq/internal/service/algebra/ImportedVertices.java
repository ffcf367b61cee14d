package org.gsq.internal.service.algebra;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.service.oracle.Oracle;

/**
 * Derives vertices from the rules of an imported schema, exactly within its domain.
 *
 * <p>A vertex stands for a set of schema nodes that apply together. Where they offer options, the
 * arc that leads there becomes one arc for each. A rule that is no arc and no range becomes a
 * condition, unless the rest implies it.
 */
final class ImportedVertices {
  private static final int MAX_OPTIONS = 64;
  private static final LabelSet ARRAY = LabelSet.of(Constant.ARRAY);

  /** A proof that a rule is idle only makes the result shorter. */
  private static final Duration PER_QUESTION = Duration.ofSeconds(1);

  private record NodeRule(SchemaNode node, Rule rule) {}

  private final Reference schema;
  private final Domain domain;
  private final Formulas formulas;
  private final Formula always;
  private final Oracle oracle;
  private final Budget budget = Budget.current();
  private final SchemaNode root;
  private final Map<SchemaNode, Integer> numbers = new HashMap<>();
  private final Map<Set<SchemaNode>, Vertex> vertices = new HashMap<>();
  private final Deque<Set<SchemaNode>> unfilled = new ArrayDeque<>();
  private final Map<Formula, Boolean> impossible = new HashMap<>();
  private final Map<Formula, Node> conditions = new HashMap<>();

  ImportedVertices(Reference schema, Compiler compiler) {
    this.schema = schema;
    this.domain = Walk.domain(List.of(schema));
    this.formulas = compiler.formulas();
    this.always = formulas.constant(true);
    this.oracle = new Oracle(formulas, always, domain, () -> budget.part(PER_QUESTION));
    this.root = compiler.schemaNode(schema);
    compiler.importedNodes(schema).forEach(node -> numbers.put(node, numbers.size()));
  }

  /** Returns the one vertex for the whole schema. */
  Vertex root() {
    Vertex vertex = vertex(cases(List.of(List.of(root)), false).get(0), "root");
    fillAll();
    return vertex;
  }

  /** Returns vertices of which a node conforms to one exactly if it conforms to the schema. */
  List<Vertex> options() {
    List<Vertex> options = targets(List.of(List.of(root)), Quoting.asName(schema.name()));
    fillAll();
    return options;
  }

  private void fillAll() {
    while (!unfilled.isEmpty()) {
      budget.check();
      fill(unfilled.remove());
    }
    oracle.requireNoFalseWitness();
  }

  private Vertex vertex(Set<SchemaNode> nodes, String name) {
    Constructions.requireRoom(vertices.size());
    return vertices.computeIfAbsent(
        nodes,
        key -> {
          unfilled.add(nodes);
          return new Vertex(name);
        });
  }

  private List<Vertex> targets(List<List<SchemaNode>> choices, String name) {
    List<Set<SchemaNode>> cases = cases(choices, true);
    return (cases.size() > MAX_OPTIONS ? cases(choices, false) : cases)
        .stream()
            .map(
                nodes ->
                    nodes.stream().allMatch(node -> node.formula() == always)
                        ? Vertex.ANY
                        : vertex(nodes, name))
            .distinct()
            .toList();
  }

  /**
   * Returns the ways to pick from each list. With {@code split}, they also pick the options of the
   * picks.
   */
  private List<Set<SchemaNode>> cases(List<List<SchemaNode>> choices, boolean split) {
    List<Set<SchemaNode>> cases = new ArrayList<>();
    pick(Set.of(), choices, split, cases);
    return cases;
  }

  private void pick(
      Set<SchemaNode> picked,
      List<List<SchemaNode>> choices,
      boolean split,
      List<Set<SchemaNode>> cases) {
    budget.tick();
    if (choices.isEmpty()) {
      cases.add(picked);
      return;
    }
    List<List<SchemaNode>> later = choices.subList(1, choices.size());
    if (!Collections.disjoint(picked, choices.get(0))) {
      pick(picked, later, split, cases);
      return;
    }
    for (SchemaNode option :
        split && cases.size() > MAX_OPTIONS ? List.<SchemaNode>of() : choices.get(0)) {
      Set<SchemaNode> more = new LinkedHashSet<>(picked);
      more.add(option);
      List<List<SchemaNode>> open = new ArrayList<>(later);
      for (Rule rule : option.rules()) {
        if (rule instanceof Rule.Here
            && rule.when() == always
            && (split || rule.options().size() == 1)) {
          open.add(rule.options());
        }
      }
      pick(more, open, split, cases);
    }
  }

  private boolean isImpossible(Formula formula) {
    return formula == always.not() || impossible.computeIfAbsent(formula, oracle::isImpossible);
  }

  private boolean implies(Formula premise, Formula conclusion) {
    return conclusion == always || isImpossible(formulas.and(premise, conclusion.not()));
  }

  private void fill(Set<SchemaNode> nodes) {
    Vertex vertex = Objects.requireNonNull(vertices.get(nodes));
    List<NodeRule> rules =
        nodes.stream()
            .flatMap(node -> node.rules().stream().map(rule -> new NodeRule(node, rule)))
            .filter(
                own ->
                    !(own.rule() instanceof Rule.Here)
                        || Collections.disjoint(nodes, own.rule().options()))
            .toList();
    List<Formula> types =
        rules.stream()
            .filter(
                own ->
                    own.rule() instanceof Rule.Check check
                        && check.role() != Rule.Role.PLAIN
                        && check.when() == always)
            .map(own -> CharacteristicQuery.of(own.rule(), formulas))
            .toList();
    Formula type = formulas.and(types);
    if (isImpossible(type)) {
      vertex.conditions.add(Node.FALSE);
      return;
    }
    LabelSet allowed = LabelSet.intersection(types.stream().map(this::allowedBy).toList());
    List<Rule.Each> descents = new ArrayList<>();
    List<Formula> counts = new ArrayList<>();
    List<NodeRule> rest = new ArrayList<>();
    for (NodeRule own : rules) {
      Rule rule = own.rule();
      Formula demand = CharacteristicQuery.demand(rule, formulas);
      boolean applies = implies(type, rule.when());
      if (applies && rule instanceof Rule.Each each && FormulaTrees.isWritable(each.labels())) {
        descents.add(each);
      } else if (applies && demand.isLocalCount() && FormulaTrees.isWritable(demand)) {
        if (demand.kind() == Formula.Kind.ALL_BUT && demand.count() == 0) {
          allowed = allowed.minus(demand.counted());
        } else {
          counts.add(demand);
        }
      } else if (!implies(type, rule.when().not())) {
        rest.add(own);
      }
    }
    addArcs(vertex, allowed, descents);
    addRanges(vertex, allowed, counts);
    Formula stated = formulas.and(formulas.some(allowed.not()).not(), formulas.and(counts));
    for (NodeRule own : rest) {
      Formula formula = CharacteristicQuery.of(own.rule(), formulas);
      if (!implies(formulas.and(stated, pickedOptions(own.node(), nodes)), formula)) {
        vertex.conditions.add(condition(own, formula));
      }
    }
  }

  /** On a cycle a rule could follow from itself further down, unless every model is finite. */
  private Formula pickedOptions(SchemaNode node, Set<SchemaNode> picked) {
    return formulas.and(
        node.rules().stream()
            .filter(
                rule -> domain.isFinite() && rule instanceof Rule.Here && rule.options().size() > 1)
            .flatMap(rule -> rule.options().stream())
            .filter(picked::contains)
            .map(SchemaNode::formula));
  }

  /** Returns the labels that a test of the type, or a list of values, may leave a node. */
  private LabelSet allowedBy(Formula type) {
    LabelSet named =
        LabelSet.union(
            (type.kind() == Formula.Kind.OR ? type.operands() : List.of(type))
                .stream()
                    .filter(part -> part.kind() == Formula.Kind.AT_LEAST)
                    .map(Formula::counted)
                    .toList());
    return LabelSet.union(
            Stream.of(LabelSet.SYMBOLS, LabelSet.INDEXES, ARRAY, LabelSet.SCALARS.minus(named))
                .filter(
                    labels ->
                        FormulaTrees.isWritable(labels)
                            && isImpossible(formulas.and(type, formulas.some(labels))))
                .toList())
        .not();
  }

  private void addArcs(Vertex vertex, LabelSet allowed, List<Rule.Each> descents) {
    List<LabelSet> tests = new ArrayList<>(descents.stream().map(Rule.Each::labels).toList());
    tests.addAll(List.of(LabelSet.SYMBOLS, LabelSet.INDEXES));

    boolean endsInLeaves =
        descents.stream().allMatch(rule -> rule.labels().minus(LabelSet.KEYS).isEmpty(budget))
            && isImpossible(formulas.some(LabelSet.KEYS.not(), formulas.some(LabelSet.ALL)));
    LabelSet leaves = endsInLeaves ? allowed.minus(LabelSet.KEYS) : LabelSet.NONE;
    Map<List<Rule.Each>, LabelSet> keys =
        LabelIndex.partition(allowed.minus(leaves), descents, Rule.Each::labels, tests);
    if (!leaves.isNone()) {
      vertex.arcs.add(new Vertex.Arc(FormulaTrees.filter(leaves), Vertex.LEAF));
    }
    keys.forEach(
        (rules, labels) -> {
          Constant field =
              labels.isEnumeration() ? labels.exceptions().iterator().next() : Constant.ARRAY;
          String name =
              field.kind() == Constant.Kind.SYMBOL ? Quoting.asName(field.text()) : "item";
          LabelFilter filter = FormulaTrees.filter(labels);
          targets(rules.stream().map(Rule::options).toList(), name)
              .forEach(target -> vertex.arcs.add(new Vertex.Arc(filter, target)));
        });
  }

  private void addRanges(Vertex vertex, LabelSet allowed, List<Formula> counts) {
    for (Formula count : counts) {
      // A bound on a value is one on the node's only scalar, whichever that is.
      LabelSet counted = count.counted();
      LabelSet possible = counted.and(allowed);
      boolean value = !possible.isNone() && possible.equals(LabelSet.SCALARS.and(allowed));
      LabelSet labels = value ? LabelSet.SCALARS : counted;
      LabelFilter filter = FormulaTrees.filter(labels);
      if (count.kind() == Formula.Kind.AT_LEAST) {
        boolean single =
            (labels.isEnumeration()
                    && labels.exceptions().size() == 1
                    && labels.meets(LabelSet.KEYS, budget))
                ? domain.hasUniqueKeys()
                : isImpossible(formulas.atLeast(2, labels));
        vertex.limit(new Vertex.Range(filter, count.count(), single ? 1 : Vertex.UNBOUNDED));
      } else if (labels.meets(allowed, budget)) {
        vertex.limit(new Vertex.Range(filter, 0, count.count()));
      }
    }
  }

  private Node condition(NodeRule own, Formula formula) {
    Origin origin = own.rule().origin();
    if (FormulaTrees.isWritable(formula)) {
      return conditions.computeIfAbsent(formula, FormulaTrees::node);
    }
    Node rule =
        new Node.ImportedRule(
            schema,
            Objects.requireNonNull(numbers.get(own.node())),
            origin.keyword(),
            origin.position());
    // Equal conditions are one object, so that their vertices can be merged.
    boolean alone =
        own.node().rules().stream()
                .filter(other -> other.origin().keyword().equals(origin.keyword()))
                .count()
            == 1;
    return alone ? conditions.computeIfAbsent(formula, key -> rule) : rule;
  }
}
