package org.gsq.translator.internal.jsonschema;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.witness.WitnessShrinker;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.json.Documents;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.engine.WitnessCheck;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.SchemaNode;

/** Finds the options of {@code anyOf} and {@code oneOf} that are dead, add nothing, or overlap. */
final class OptionLint {
  private final SchemaLint lint;
  private final Formulas formulas;
  private final Map<Subschema, Boolean> unchecked = new HashMap<>();

  OptionLint(SchemaLint lint) {
    this.lint = lint;
    this.formulas = lint.formulas;
  }

  void inspect(Subschema schema) {
    for (String keyword : List.of("anyOf", "oneOf")) {
      if (schema.named(keyword).size() > 1 && !lint.surroundings.isOblique(schema)) {
        inspect(schema, keyword);
      }
    }
  }

  private Formula formula(Subschema schema) {
    return lint.compiler.formula(schema);
  }

  private void inspect(Subschema schema, String keyword) {
    List<SchemaNode> beside =
        lint.surroundings.beside(schema, rule -> rule.origin().keyword().equals(keyword));
    if (lint.excludes(beside, formulas.constant(true))) {
      return;
    }
    List<Subschema> live = new ArrayList<>();
    for (Subschema option :
        schema.named(keyword).values().stream()
            .sorted(Comparator.comparingInt(one -> one.value.position().offset()))
            .toList()) {
      List<SchemaNode> nodes = lint.surroundings.with(option);
      Supplier<Optional<Reasons>> why = lint.why(nodes, formulas.constant(true));
      if (!lint.excludes(nodes, formulas.constant(true))) {
        live.add(option);
      } else if (formula(option) != formulas.constant(false) && !lint.isDeliberate(why)) {
        lint.report(
            schema,
            option.value.position(),
            "dead-branch",
            "this option of "
                + keyword
                + " can never contribute to a match"
                + SchemaLint.causes(why),
            why);
      }
    }
    if (keyword.equals("anyOf")) {
      findRedundant(schema, live, lint.all(beside));
    } else {
      findOverlap(schema, live, lint.all(beside));
    }
  }

  /** One wide option mostly makes several others idle, so they share a finding. */
  private void findRedundant(Subschema schema, List<Subschema> options, Formula beside) {
    List<Subschema> needed = new ArrayList<>(options);
    Deque<Subschema> idle = new ArrayDeque<>();
    for (int i = options.size() - 1; i >= 0; i--) {
      Subschema option = options.get(i);
      Formula others =
          formulas.or(needed.stream().filter(other -> mayCover(other, option)).map(this::formula));
      if (!lint.surroundings.evaluatesForOthers(option)
          && lint.oracle.implies(formulas.and(beside, formula(option)), others)) {
        needed.remove(option);
        idle.push(option);
      }
    }
    if (!idle.isEmpty()) {
      Subschema first = idle.pop();
      String cover =
          needed.stream()
              .filter(
                  other ->
                      lint.oracle.implies(formulas.and(beside, formula(first)), formula(other)))
              .findFirst()
              .map(other -> "the one at " + place(other) + " accepts")
              .orElse("the others accept");
      lint.report(
          schema,
          first.value.position(),
          "redundant",
          "this option of anyOf adds nothing: "
              + cover
              + " all that it does"
              + (idle.isEmpty()
                  ? ""
                  : "; nor do those at "
                      + idle.stream().map(OptionLint::place).collect(Collectors.joining(", "))));
    }
  }

  /**
   * Some options are there for readers and tools, and count as idle only if they are repeated: a
   * reference gives a case a name, and editors show descriptions and suggest from a list of values
   * or a regex.
   */
  private boolean mayCover(Subschema other, Subschema option) {
    boolean suggests =
        option.value.get("description") != null
            || Stream.of("enum", "const", "pattern").anyMatch(keyword -> mentions(option, keyword));
    boolean same = formula(other) == formula(option);
    return other != option
        && !hasUnchecked(other)
        && !hasUnchecked(option)
        && (same
            ? other.child("$ref") == option.child("$ref")
            : !suggests && option.child("$ref") == null);
  }

  private static String place(Subschema option) {
    return option.value.position().line() + ":" + option.value.position().column();
  }

  private void findOverlap(Subschema schema, List<Subschema> options, Formula beside) {
    List<Subschema> judged = options.stream().filter(option -> !hasUnchecked(option)).toList();
    for (Subschema option : judged) {
      Formula meant = formulas.and(beside, formula(option), isMeantBy(option));
      Formula twice =
          formulas.and(
              meant,
              formulas.or(
                  judged.stream()
                      .filter(other -> other != option)
                      .map(other -> clash(option, other))));
      if (Objects.equals(lint.oracle.isSatisfiable(twice), true)) {
        Budget budget = lint.budgets.get();
        DataGraph value =
            WitnessShrinker.confirm(
                    formulas,
                    new EvaluationPlan(List.of()),
                    twice,
                    JsonDomain.INSTANCE::contains,
                    lint.oracle.witness(),
                    false,
                    budget)
                .orElseThrow(() -> WitnessCheck.rejection("native"));
        Subschema second =
            judged.stream()
                .filter(
                    other ->
                        other != option
                            && new EvaluationPlan(List.of(formula(other)))
                                .holds(formula(other), value, budget))
                .findFirst()
                .orElseThrow();
        lint.report(
            schema,
            option.value.position(),
            "overlapping-options",
            "oneOf rejects %s, since it matches both this option and the one at %s"
                .formatted(Documents.text(value, value.root(), 200), place(second)));
        return;
      }
    }
  }

  /**
   * Returns the formula that a value which was meant for one option matches another too. An object
   * is not meant for it if it has the other's required properties as well, or lacks the tag that
   * would tell them apart.
   */
  private Formula clash(Subschema option, Subschema other) {
    Set<String> sure = required(lint.surroundings.applying(option));
    if (!sure.containsAll(required(Components.reach(List.of(other), Subschema::inPlace)))) {
      return formulas.and(formula(other), lint.json.isObject().not());
    }
    Set<String> tags = tags(option);
    tags.retainAll(tags(other));
    return formulas.and(
        formula(other),
        formulas.or(
            lint.json.isObject().not(),
            formulas.and(tags.stream().map(Coverage::field).map(formulas::some))));
  }

  private static Set<String> required(Collection<Subschema> schemas) {
    return schemas.stream()
        .map(part -> part.keywords.get("required"))
        .filter(Objects::nonNull)
        .flatMap(names -> Scalars.names(names).stream())
        .collect(Collectors.toSet());
  }

  private static Set<String> tags(Subschema option) {
    return Components.reach(List.of(option), Subschema::inPlace).stream()
        .flatMap(part -> part.named("properties").entrySet().stream())
        .filter(
            property ->
                mentions(property.getValue(), "enum") || mentions(property.getValue(), "const"))
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean mentions(Subschema schema, String keyword) {
    return Components.reach(List.of(schema), Subschema::inPlace).stream()
        .anyMatch(part -> part.keywords.containsKey(keyword));
  }

  /**
   * An option is meant for the types that its keywords are about, and for objects that have one of
   * its properties.
   */
  private Formula isMeantBy(Subschema option) {
    List<Formula> types = new ArrayList<>();
    for (Subschema part : Components.reach(List.of(option), Subschema::inPlace)) {
      for (String keyword : part.keywords.keySet()) {
        Stream<String> named =
            keyword.equals("type")
                ? Scalars.types(part).stream()
                : Stream.of(KeywordLint.typeOf(keyword)).filter(type -> !type.isEmpty());
        named.map(lint::isOfType).forEach(types::add);
        if (keyword.equals("enum") || keyword.equals("const")) {
          types.add(formula(part));
        }
      }
    }
    LabelSet fields =
        LabelSet.union(Tags.conjuncts(option).stream().map(Coverage::namedProperties).toList());
    Formula filled =
        fields.isNone()
            ? formulas.constant(true)
            : formulas.or(lint.json.isObject().not(), formulas.some(fields));
    return formulas.and(filled, types.isEmpty() ? formulas.constant(true) : formulas.or(types));
  }

  /**
   * Tells whether a constraint that is not enforced, such as a format, may be what sets an option
   * apart.
   */
  private boolean hasUnchecked(Subschema option) {
    return unchecked.computeIfAbsent(
        option,
        key ->
            Components.reach(
                    List.of(option),
                    part ->
                        Stream.concat(
                                part.inPlace().stream(), part.named("items").values().stream())
                            .toList())
                .stream()
                .anyMatch(part -> !part.unchecked.isEmpty()));
  }
}
