package org.gsq.internal.service.question;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.check.Shortcuts;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.service.oracle.Oracle;
import org.jspecify.annotations.Nullable;

/**
 * Shortcuts that the solver proves from a schema, each when it is first wanted. A type is a set of
 * schema nodes that a node surely meets. It is safe to share.
 */
final class SchemaShortcuts implements Shortcuts {
  private static final Duration PER_QUESTION = Duration.ofMillis(200);
  private static final int MAX_TYPES = 10_000;
  private static final int MAX_LABELS = 10_000;

  private static final class Type {
    final int number;
    final Formula formula;
    final LabelIndex<Rule.Each> rules;
    final Map<Constant, Integer> next = new ConcurrentHashMap<>();
    final Map<Formula, Optional<Boolean>> values = new ConcurrentHashMap<>();

    Type(int number, Formula formula, LabelIndex<Rule.Each> rules) {
      this.number = number;
      this.formula = formula;
      this.rules = rules;
    }
  }

  /** The lock on the factory, which the shortcuts for documents and for other graphs share. */
  private final Formulas formulas;

  private final Oracle oracle;
  private final Map<Set<List<SchemaNode>>, Type> types = new HashMap<>();
  private final List<Type> byNumber = new CopyOnWriteArrayList<>();
  private final int rootType;

  SchemaShortcuts(SchemaNode schema, Formulas formulas, Domain domain) {
    this.formulas = formulas;
    this.oracle =
        new Oracle(formulas, formulas.constant(true), domain, () -> Budget.of(PER_QUESTION));
    type(Set.of());
    this.rootType = type(Set.of(List.of(schema)));
  }

  @Override
  public int rootType() {
    return rootType;
  }

  @Override
  public int next(int number, Constant label) {
    Type type = byNumber.get(number);
    Integer next = label.isScalar() || number == 0 ? Integer.valueOf(0) : type.next.get(label);
    if (next == null) {
      next = type(type.rules.at(label).stream().map(Rule::options).collect(Collectors.toSet()));
      if (type.next.size() < MAX_LABELS) {
        type.next.put(label, next);
      }
    }
    return next;
  }

  @Override
  public @Nullable Boolean value(int number, Formula formula) {
    Type type = byNumber.get(number);
    Optional<Boolean> value = type.values.get(formula);
    if (value == null) {
      value =
          DeepStack.call(
              () -> {
                synchronized (formulas) {
                  return Stream.of(false, true)
                      .filter(
                          truth -> oracle.implies(type.formula, truth ? formula : formula.not()))
                      .findFirst();
                }
              });
      type.values.put(formula, value);
    }
    return value.orElse(null);
  }

  /** Returns the number for a node that meets one schema node of each list. */
  private int type(Set<List<SchemaNode>> choices) {
    synchronized (formulas) {
      Type type = types.get(choices);
      if (type == null && types.size() < MAX_TYPES) {
        Predicate<Rule> certain = rule -> rule.when() == formulas.constant(true);
        List<SchemaNode> sure =
            choices.stream()
                .filter(options -> options.size() == 1)
                .map(options -> options.get(0))
                .toList();
        List<Rule.Each> rules =
            Components.reach(
                    sure,
                    schemaNode ->
                        schemaNode.rules().stream()
                            .filter(
                                rule ->
                                    rule instanceof Rule.Here
                                        && certain.test(rule)
                                        && rule.options().size() == 1)
                            .map(rule -> rule.options().get(0))
                            .toList())
                .stream()
                .flatMap(schemaNode -> schemaNode.rules().stream())
                .filter(rule -> rule instanceof Rule.Each && certain.test(rule))
                .map(Rule.Each.class::cast)
                .toList();
        type =
            new Type(
                types.size(),
                formulas.and(
                    choices.stream()
                        .map(options -> formulas.or(options.stream().map(SchemaNode::formula)))),
                new LabelIndex<>(rules, Rule.Each::labels));
        types.put(choices, type);
        byNumber.add(type);
      }
      return type == null ? 0 : type.number;
    }
  }
}
