package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.formula.JsonFormulas;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelClass;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.util.Budget;

/**
 * What the keywords of a valid schema have evaluated, for {@code unevaluatedProperties} and {@code
 * unevaluatedItems}. That depends on which options and conditions hold, so each part has a
 * condition.
 */
final class Coverage {
  private static final int MAX_CONDITIONAL_CONTAINS = 12;

  /**
   * Conditions under which labels are evaluated, and under which the items that match a formula
   * are.
   */
  private record Evaluated(Map<LabelSet, Formula> labels, Map<Formula, Formula> matches) {}

  private final Formulas formulas;
  private final JsonFormulas json;
  private final Function<Subschema, Formula> meaning;

  Coverage(Formulas formulas, Function<Subschema, Formula> meaning) {
    this.formulas = formulas;
    this.json = new JsonFormulas(formulas);
    this.meaning = meaning;
  }

  static LabelSet namedProperties(Subschema schema) {
    return LabelSet.union(
        Stream.concat(
                schema.named("properties").keySet().stream().map(Coverage::field),
                schema.named("patternProperties").keySet().stream()
                    .map(source -> LabelSet.named(schema.pattern(source))))
            .toList());
  }

  static LabelSet tupleIndexes(Subschema schema) {
    return LabelSet.of(
        IntStream.range(0, schema.tuple().size()).mapToObj(Constant::index).toList());
  }

  static LabelSet field(String name) {
    return LabelSet.of(Constant.symbol(name));
  }

  /**
   * Returns, by the condition under which it is so, the labels that only the keyword itself
   * evaluates.
   */
  Map<Formula, LabelSet> uncovered(Subschema schema, String keyword, LabelSet within) {
    Map<Formula, LabelSet> byCondition = new LinkedHashMap<>();
    evaluated(schema, keyword, new HashMap<>())
        .labels()
        .forEach((labels, when) -> byCondition.merge(when, labels, LabelSet::or));
    Map<LabelSet, Formula> covered = new LinkedHashMap<>();
    byCondition.forEach((when, labels) -> covered.merge(labels, when, formulas::or));
    Map<Formula, LabelSet> uncovered = new LinkedHashMap<>();
    for (LabelClass labels : LabelClass.split(within, covered.keySet(), Budget.current())) {
      uncovered.merge(
          formulas
              .or(
                  covered.entrySet().stream()
                      .filter(part -> labels.isIn(part.getKey()))
                      .map(Map.Entry::getValue)
                      .toList())
              .not(),
          labels.labels(),
          LabelSet::or);
    }
    uncovered.remove(formulas.constant(false));
    return uncovered;
  }

  /**
   * Returns the formula that each of some items matches a schema or a {@code contains} that
   * applies, or nothing if no {@code contains} does.
   */
  Optional<Formula> everyItem(Subschema schema, LabelSet items, Formula rest) {
    Map<Formula, Formula> matches =
        evaluated(schema, "unevaluatedItems", new HashMap<>()).matches();
    if (matches.values().stream().filter(condition -> condition != formulas.constant(true)).count()
        > MAX_CONDITIONAL_CONTAINS) {
      throw schema
          .value
          .position()
          .error(
              "unevaluatedItems depends on more than "
                  + MAX_CONDITIONAL_CONTAINS
                  + " conditional uses of 'contains'");
    }
    return matches.isEmpty()
        ? Optional.empty()
        : Optional.of(everyItem(List.copyOf(matches.entrySet()), items, rest));
  }

  private Formula everyItem(
      List<Map.Entry<Formula, Formula>> matches, LabelSet items, Formula allowed) {
    if (matches.isEmpty()) {
      return json.every(items, allowed);
    }
    List<Map.Entry<Formula, Formula>> others = matches.subList(1, matches.size());
    Formula condition = matches.get(0).getValue();
    Formula with =
        formulas.and(
            condition, everyItem(others, items, formulas.or(allowed, matches.get(0).getKey())));
    return condition == formulas.constant(true)
        ? with
        : formulas.or(with, everyItem(others, items, allowed));
  }

  /** Leaves out the schema's own keyword of the given name. */
  private Evaluated evaluated(Subschema schema, String except, Map<Subschema, Evaluated> known) {
    Formula always = formulas.constant(true);
    Evaluated result = new Evaluated(new LinkedHashMap<>(), new LinkedHashMap<>());
    Predicate<String> has = keyword -> !keyword.equals(except) && schema.child(keyword) != null;
    result
        .labels()
        .put(
            has.test("additionalProperties") || has.test("unevaluatedProperties")
                ? LabelSet.SYMBOLS
                : namedProperties(schema),
            always);
    result
        .labels()
        .put(
            has.test(schema.restOfItems()) || has.test("unevaluatedItems")
                ? LabelSet.INDEXES
                : tupleIndexes(schema),
            always);
    Subschema contains = schema.child("contains");
    if (contains != null && schema.draft == Draft.DRAFT_2020_12) {
      result.matches().put(meaning.apply(contains), always);
    }
    Subschema test = schema.child("if");
    schema.children.forEach(
        (keyword, children) ->
            children.forEach(
                (name, child) -> {
                  Formula condition =
                      switch (keyword) {
                        case "$ref", "$recursiveRef", "$dynamicRef", "allOf" -> always;
                        case "anyOf", "oneOf", "if" -> meaning.apply(child);
                        case "then", "else" ->
                            test == null
                                ? null
                                : keyword.equals("then")
                                    ? meaning.apply(test)
                                    : meaning.apply(test).not();
                        case "dependencies", "dependentSchemas" -> json.some(field(name));
                        default -> null;
                      };
                  if (condition != null) {
                    if (!known.containsKey(child)) {
                      known.put(child, evaluated(child, "", known));
                    }
                    Evaluated inner = requireNonNull(known.get(child));
                    inner
                        .labels()
                        .forEach(
                            (labels, when) ->
                                result
                                    .labels()
                                    .merge(labels, formulas.and(condition, when), formulas::or));
                    inner
                        .matches()
                        .forEach(
                            (match, when) ->
                                result
                                    .matches()
                                    .merge(match, formulas.and(condition, when), formulas::or));
                  }
                }));
    return result;
  }
}
