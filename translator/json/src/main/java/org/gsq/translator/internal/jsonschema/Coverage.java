package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/**
 * What the keywords of a valid schema have evaluated, for {@code unevaluatedProperties} and {@code
 * unevaluatedItems}. That depends on which options and conditions hold, so each part has a
 * condition.
 */
final class Coverage {
  private static final int MAX_CONDITIONAL_CONTAINS = 12;
  private static final int FEW_COVERS = 4;
  private static final int CASES_PER_COVER = 10;

  /**
   * Conditions under which labels are evaluated, and under which the items that match a formula
   * are.
   */
  private record Evaluated(Map<LabelSet, Formula> labels, Map<Formula, Formula> matches) {}

  private final Formulas formulas;

  private final Function<Subschema, Formula> meaning;
  private final Map<Subschema, Optional<CoverageClaim>> claims = new HashMap<>();

  Coverage(Formulas formulas, Function<Subschema, Formula> meaning) {
    this.formulas = formulas;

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

  /**
   * Returns the subschemas, at any depth, on whose meanings the coverage of a schema may depend.
   */
  static Stream<Subschema> consulted(Subschema schema) {
    if (schema.child("unevaluatedProperties") == null && schema.child("unevaluatedItems") == null) {
      return Stream.empty();
    }
    return Components.reach(List.of(schema), Subschema::inPlace).stream()
        .flatMap(
            part ->
                Stream.of("anyOf", "oneOf", "if", "contains")
                    .flatMap(keyword -> part.named(keyword).values().stream()));
  }

  static LabelSet field(String name) {
    return LabelSet.of(Constant.symbol(name));
  }

  /**
   * Returns, by the condition under which it is so, the labels that only the keyword itself
   * evaluates.
   */
  Map<Formula, LabelSet> uncovered(Subschema schema, String keyword, LabelSet within) {
    Map<LabelSet, Formula> covered = covered(schema, keyword);
    Map<Formula, LabelSet> uncovered = new LinkedHashMap<>();
    for (LabelClass labels : LabelClass.split(within, covered.keySet(), Budget.current())) {
      uncovered.merge(
          formulas
              .or(
                  covered.entrySet().stream()
                      .filter(part -> labels.isIn(part.getKey()))
                      .map(Map.Entry::getValue))
              .not(),
          labels.labels(),
          LabelSet::or);
    }
    uncovered.remove(formulas.constant(false));
    return uncovered;
  }

  /** Returns the conditions under which other keywords than the given one evaluate labels. */
  private Map<LabelSet, Formula> covered(Subschema schema, String keyword) {
    Map<Formula, LabelSet> byCondition = new LinkedHashMap<>();
    evaluated(schema, keyword, new HashMap<>())
        .labels()
        .forEach((labels, when) -> byCondition.merge(when, labels, LabelSet::or));
    Map<LabelSet, Formula> covered = new LinkedHashMap<>();
    byCondition.forEach((when, labels) -> covered.merge(labels, when, formulas::or));
    return covered;
  }

  /**
   * Returns a claim for a schema's {@code unevaluatedProperties}, if the cases are too many and one
   * can stand in. It cannot within a recursion, nor for a keyword whose schema declares fields.
   */
  Optional<CoverageClaim> claim(Subschema schema, Subschema rest) {
    if (formulas.spellsOut()
        || !rest.children.values().stream().allMatch(Map::isEmpty)
        || rest.keywords.containsKey("enum")
        || rest.keywords.containsKey("const")) {
      return Optional.empty();
    }
    return claims.computeIfAbsent(
        schema,
        key -> {
          Map<LabelSet, Formula> covers = new LinkedHashMap<>();
          covered(schema, "unevaluatedProperties")
              .forEach(
                  (labels, when) -> covers.merge(labels.and(LabelSet.SYMBOLS), when, formulas::or));
          if (covers.values().stream().anyMatch(formulas::isOpen)
              || !overlapMuch(List.copyOf(covers.keySet()))) {
            return Optional.empty();
          }
          return Optional.of(
              new CoverageClaim(formulas, schema.value.position(), covers, meaning.apply(rest)));
        });
  }

  /** A few of the sets are tried first, since splitting by many patterns is slow. */
  private static boolean overlapMuch(List<LabelSet> covers) {
    for (int tried = FEW_COVERS; tried < covers.size(); tried *= 2) {
      List<LabelSet> some = covers.subList(0, Math.min(2 * tried, covers.size()));
      if (LabelClass.outnumber(
          LabelSet.SYMBOLS, some, CASES_PER_COVER * some.size(), Budget.current())) {
        return true;
      }
    }
    return false;
  }

  /**
   * One set of the uses of {@code contains}: the conditions that at least these apply and that
   * exactly these do, and the formula that an item matches one of them.
   */
  record Matched(Formula atLeast, Formula exactly, Formula item) {}

  /**
   * Returns each set of the uses of {@code contains} that may apply, or none if there is no use.
   */
  List<Matched> matchedItems(Subschema schema) {
    Map<Formula, Formula> matches =
        evaluated(schema, "unevaluatedItems", new HashMap<>()).matches();
    if (matches.values().stream().filter(condition -> condition != formulas.constant(true)).count()
        > MAX_CONDITIONAL_CONTAINS) {
      String problem = "unevaluatedItems depends on more than %s conditional uses of 'contains'";
      throw schema.value.position().error(problem.formatted(MAX_CONDITIONAL_CONTAINS));
    }
    Formula always = formulas.constant(true);
    List<Matched> cases = List.of(new Matched(always, always, always.not()));
    for (Map.Entry<Formula, Formula> match : matches.entrySet()) {
      Formula applies = match.getValue();
      List<Matched> split = new ArrayList<>();
      for (Matched some : cases) {
        split.add(
            new Matched(
                formulas.and(some.atLeast(), applies),
                formulas.and(some.exactly(), applies),
                formulas.or(some.item(), match.getKey())));
        if (applies != always) {
          split.add(
              new Matched(
                  some.atLeast(), formulas.and(some.exactly(), applies.not()), some.item()));
        }
      }
      cases = split;
    }
    return matches.isEmpty() ? List.of() : cases;
  }

  /** Leaves out the schema's own keyword of the given name. */
  private Evaluated evaluated(Subschema schema, String except, Map<Subschema, Evaluated> known) {
    Formula always = formulas.constant(true);
    Evaluated result = new Evaluated(new LinkedHashMap<>(), new LinkedHashMap<>());
    Predicate<String> has = keyword -> !keyword.equals(except) && schema.child(keyword) != null;
    boolean allFields = has.test("additionalProperties") || has.test("unevaluatedProperties");
    boolean allItems = has.test(schema.restOfItems()) || has.test("unevaluatedItems");
    result.labels().put(allFields ? LabelSet.SYMBOLS : namedProperties(schema), always);
    result.labels().put(allItems ? LabelSet.INDEXES : tupleIndexes(schema), always);
    Subschema contains = schema.child("contains");
    if (contains != null && schema.draft == Draft.DRAFT_2020_12) {
      result.matches().put(meaning.apply(contains), always);
    }
    Subschema test = schema.child("if");
    for (String keyword : schema.children.keySet()) {
      for (Map.Entry<String, Subschema> entry : schema.named(keyword).entrySet()) {
        Subschema child = entry.getValue();
        Formula condition =
            switch (keyword) {
              case "$ref", "$recursiveRef", "$dynamicRef", "allOf" -> always;
              case "anyOf", "oneOf", "if" -> meaning.apply(child);
              case "then" -> test == null ? null : meaning.apply(test);
              case "else" -> test == null ? null : meaning.apply(test).not();
              case "dependencies", "dependentSchemas" -> formulas.some(field(entry.getKey()));
              default -> null;
            };
        if (condition != null) {
          if (!known.containsKey(child)) {
            known.put(child, evaluated(child, "", known));
          }
          Evaluated inner = requireNonNull(known.get(child));
          addIf(condition, inner.labels(), result.labels());
          addIf(condition, inner.matches(), result.matches());
        }
      }
    }
    return result;
  }

  private <T> void addIf(Formula condition, Map<T, Formula> parts, Map<T, Formula> into) {
    parts.forEach((part, when) -> into.merge(part, formulas.and(condition, when), formulas::or));
  }
}
