package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.json.JsonFormulas;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.Rule.Role;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.translator.internal.json.JsonValue;

/**
 * Turns subschemas into schema nodes. The order of keywords, of properties and of options makes no
 * difference to the formulas, so what two schemas have in common becomes one formula.
 */
final class SchemaCompiler {
  private static final int RANK_DEPTH = 4;

  private record Ranked(Subschema schema, int depth) {}

  private final Formulas formulas;
  private final Lazy<Map<Subschema, String>> titles;
  private final JsonFormulas json;
  private final Formula always;
  private final Coverage coverage;
  private final Map<Subschema, SchemaNode> schemaNodes = new HashMap<>();
  private final Scalars scalars;
  private final Map<Ranked, Integer> ranks = new HashMap<>();

  SchemaCompiler(Formulas formulas, Lazy<Map<Subschema, String>> titles) {
    this.titles = titles;
    this.formulas = formulas;
    this.json = new JsonFormulas(formulas);
    this.always = formulas.constant(true);
    this.scalars = new Scalars(formulas.hugeCounts());
    this.coverage = new Coverage(formulas, this::formula);
  }

  SchemaNode schemaNode(Subschema schema) {
    return schemaNodes.computeIfAbsent(
        schema,
        key ->
            new SchemaNode(
                    () ->
                        schema.children.keySet().stream()
                            .flatMap(keyword -> options(keyword, schema).stream())
                            .toList(),
                    () -> rules(schema),
                    () -> rank(schema, RANK_DEPTH))
                .titled(
                    () -> titles.get().getOrDefault(schema, ""),
                    schema.value.position(),
                    SchemaNode.Display.COMPACT)
                .lacking(schema.unchecked));
  }

  private Formula formula(Subschema schema) {
    return schemaNode(schema).formula();
  }

  private List<SchemaNode> options(String keyword, Subschema schema) {
    Stream<Subschema> children = schema.named(keyword).values().stream();
    return (keyword.endsWith("Of")
            ? children.sorted(Comparator.comparingInt(child -> rank(child, RANK_DEPTH)))
            : children)
        .map(this::schemaNode)
        .toList();
  }

  /** Returns a hash of what the schema says, to some depth, that does not depend on any order. */
  private int rank(Subschema schema, int depth) {
    Integer known = ranks.get(new Ranked(schema, depth));
    if (known == null) {
      int hash = schema.isFalse() ? 1 : 0;
      for (Map.Entry<String, JsonValue> keyword : schema.keywords.entrySet()) {
        String name = keyword.getKey();
        JsonValue value = keyword.getValue();
        int part =
            !schema.named(name).isEmpty()
                ? 0
                : value.isArray()
                    ? value.elements().stream()
                        .mapToInt(element -> Objects.hashCode(element.scalar()))
                        .sum()
                    : Objects.hashCode(value.scalar());
        for (Map.Entry<String, Subschema> child : schema.named(name).entrySet()) {
          part +=
              HashCommon.mix(
                  (name.endsWith("Of") ? 0 : child.getKey().hashCode())
                      + (depth == 0 ? 1 : rank(child.getValue(), depth - 1)));
        }
        hash += HashCommon.mix(31 * name.hashCode() + part);
      }
      known = hash;
      ranks.put(new Ranked(schema, depth), known);
    }
    return known;
  }

  private List<Rule> rules(Subschema schema) {
    List<Rule> rules = new ArrayList<>();
    if (schema.isFalse()) {
      Origin origin =
          new Origin(
              "false",
              schema.value.position(),
              () -> "false",
              (graph, node, edge) -> "no value is allowed here");
      rules.add(new Rule.Check(origin, always, always.not(), Role.SELECTS, LabelSet.NONE));
    } else if (schema.keywords.containsKey("type")) {
      Set<String> types = Scalars.types(schema);
      Formula typed =
          formulas.or(
              formulas.some(LabelSet.union(types.stream().map(Scalars::ofType).toList())),
              types.contains("object") ? json.isObject() : always.not());
      rules.add(
          new Rule.Check(
              Complaints.of("type", schema), always, typed, Role.SELECTS, LabelSet.NONE));
    }
    for (String keyword : schema.keywords.keySet()) {
      scalars
          .forbiddenBy(keyword, schema)
          .ifPresent(
              labels -> rules.add(check(keyword, schema, always, formulas.some(labels).not())));
      addGeneral(keyword, schema, rules);
      addForObjects(keyword, schema, rules);
      addForArrays(keyword, schema, rules);
    }
    return rules;
  }

  private static Rule check(String keyword, Subschema schema, Formula when, Formula condition) {
    return check(keyword, schema, when, condition, List.of());
  }

  private static Rule check(
      String keyword,
      Subschema schema,
      Formula when,
      Formula condition,
      List<Rule.Operand> operands) {
    return new Rule.Check(
        Complaints.of(keyword, schema), when, condition, Role.PLAIN, LabelSet.NONE, operands);
  }

  private List<Rule.Operand> mention(String keyword, Subschema schema) {
    return List.of(
        Rule.Operand.mentioned(schemaNode(requireNonNull(schema.child(keyword))), formulas));
  }

  private Rule here(String keyword, Subschema schema, Formula when, List<SchemaNode> options) {
    return new Rule.Here(Complaints.of(keyword, schema), when, options, keyword.equals("oneOf"));
  }

  private Rule each(
      String keyword, Subschema schema, Formula when, LabelSet labels, Subschema target) {
    boolean declares =
        keyword.equals("properties") || keyword.equals("patternProperties") || !target.isTrivial();
    return new Rule.Each(
        Complaints.of(keyword, schema).captioned(() -> caption(keyword, schema, target)),
        when,
        labels,
        target.isFalse() ? List.of() : List.of(schemaNode(target)),
        declares);
  }

  private static String caption(String keyword, Subschema schema, Subschema target) {
    String name =
        schema.named(keyword).entrySet().stream()
            .filter(child -> child.getValue() == target)
            .findFirst()
            .orElseThrow()
            .getKey();
    String shown = keyword.endsWith("tems") ? name : Quoting.symbol(name);
    return keyword.equals("properties") ? shown : name.isEmpty() ? keyword : keyword + " " + shown;
  }

  private void addGeneral(String keyword, Subschema schema, List<Rule> rules) {
    switch (keyword) {
      case "enum", "const" -> {
        List<JsonValue> values = Scalars.listed(keyword, schema);
        Stream<Formula> containers =
            values.stream()
                .filter(value -> value.scalar() == null)
                .map(value -> json.equalTo(value.graph(), value.node()));
        rules.add(
            new Rule.Check(
                Complaints.of(keyword, schema),
                always,
                formulas.or(
                    Stream.concat(Stream.of(formulas.some(Scalars.among(values))), containers)
                        .toList()),
                Role.ENUMERATES,
                LabelSet.NONE));
      }
      case "$ref", "$recursiveRef", "$dynamicRef", "allOf" ->
          options(keyword, schema)
              .forEach(option -> rules.add(here(keyword, schema, always, List.of(option))));
      case "anyOf" -> rules.add(here(keyword, schema, always, options(keyword, schema)));
      case "oneOf" -> {
        List<SchemaNode> options = options(keyword, schema);
        rules.add(here(keyword, schema, always, options));
        Origin origin =
            Complaints.origin(
                keyword,
                requireNonNull(schema.keywords.get(keyword)),
                (graph, node, edge) -> "more than one of the options matches");
        rules.add(
            new Rule.Check(
                origin,
                Tags.separate(schema.named(keyword).values()) ? json.isObject().not() : always,
                atMostOne(options.stream().map(SchemaNode::formula).toList()),
                Role.PLAIN,
                LabelSet.NONE));
      }
      case "not" ->
          rules.add(
              check(
                  keyword,
                  schema,
                  always,
                  formula(requireNonNull(schema.child(keyword))).not(),
                  mention(keyword, schema)));
      case "if", "then", "else" -> {
        // The rule for 'if' itself always holds; it only makes its properties count as declared.
        Subschema test = schema.child("if");
        if (test != null) {
          rules.add(
              here(
                  keyword,
                  schema,
                  keyword.equals("else") ? formula(test).not() : formula(test),
                  options(keyword, schema)));
        }
      }
      default -> {}
    }
  }

  /** Halving keeps the formula at n log n. */
  private Formula atMostOne(List<Formula> options) {
    if (options.size() < 2) {
      return always;
    }
    List<Formula> sorted =
        options.stream()
            .sorted(
                Comparator.comparingInt(
                    option -> formulas.isOpen(option) ? Integer.MAX_VALUE : option.id()))
            .toList();
    List<Formula> left = sorted.subList(0, sorted.size() / 2);
    List<Formula> right = sorted.subList(sorted.size() / 2, sorted.size());
    return formulas.and(
        List.of(
            formulas.and(formulas.or(left), formulas.or(right)).not(),
            atMostOne(left),
            atMostOne(right)));
  }

  private void addForObjects(String keyword, Subschema schema, List<Rule> rules) {
    JsonValue value = requireNonNull(schema.keywords.get(keyword));
    Map<String, Subschema> children = schema.named(keyword);
    switch (keyword) {
      case "properties" ->
          children.forEach(
              (name, child) ->
                  rules.add(each(keyword, schema, always, Coverage.field(name), child)));
      case "patternProperties" ->
          children.forEach(
              (source, child) ->
                  rules.add(
                      each(
                          keyword, schema, always, LabelSet.named(schema.pattern(source)), child)));
      case "additionalProperties" ->
          children
              .values()
              .forEach(
                  child ->
                      rules.add(
                          each(
                              keyword,
                              schema,
                              always,
                              LabelSet.SYMBOLS.minus(Coverage.namedProperties(schema)),
                              child)));
      case "unevaluatedProperties" ->
          coverage
              .uncovered(schema, keyword, LabelSet.SYMBOLS)
              .forEach(
                  (when, labels) ->
                      rules.add(
                          each(
                              keyword,
                              schema,
                              when,
                              labels,
                              requireNonNull(schema.child(keyword)))));
      case "propertyNames" -> {
        LabelSet refused =
            LabelSet.SYMBOLS.minus(
                scalars.strings(requireNonNull(schema.child(keyword))).stringsAsSymbols());
        rules.add(new Rule.Each(Complaints.of(keyword, schema), always, refused, List.of(), false));
        rules.add(check(keyword, schema, always, always, mention(keyword, schema)));
      }
      case "required" -> require(keyword, value, value, json.isObject(), "", rules);
      case "dependencies", "dependentRequired", "dependentSchemas" ->
          value
              .members()
              .forEach(
                  (name, dependency) -> {
                    // This always holds; it only makes the name count as declared.
                    rules.add(
                        new Rule.Check(
                            Complaints.of(keyword, schema),
                            always,
                            always,
                            Role.PLAIN,
                            Coverage.field(name)));
                    Subschema child = children.get(name);
                    if (child != null) {
                      rules.add(
                          here(
                              keyword,
                              schema,
                              formulas.some(Coverage.field(name)),
                              List.of(schemaNode(child))));
                    } else {
                      require(
                          keyword,
                          value,
                          dependency,
                          formulas.some(Coverage.field(name)),
                          ", which " + Quoting.string(name) + " needs",
                          rules);
                    }
                  });
      case "minProperties" ->
          rules.add(
              check(
                  keyword,
                  schema,
                  json.isObject(),
                  formulas.atLeast(scalars.threshold(keyword, schema), LabelSet.SYMBOLS)));
      case "maxProperties" ->
          rules.add(
              check(
                  keyword,
                  schema,
                  always,
                  formulas.atLeast(scalars.threshold(keyword, schema), LabelSet.SYMBOLS).not()));
      default -> {}
    }
  }

  private void require(
      String keyword,
      JsonValue value,
      JsonValue names,
      Formula when,
      String why,
      List<Rule> rules) {
    for (String name :
        names.elements().stream()
            .map(element -> requireNonNull(element.scalar()).text())
            .collect(Collectors.toCollection(TreeSet::new))) {
      Origin origin =
          Complaints.origin(
              keyword,
              value,
              (graph, node, edge) -> "the property " + Quoting.string(name) + " is missing" + why);
      rules.add(
          new Rule.Check(
              origin, when, formulas.some(Coverage.field(name)), Role.PLAIN, Coverage.field(name)));
    }
  }

  /** The keyword applies to the items with these labels that no {@code contains} has matched. */
  private Rule unevaluatedItems(Subschema schema, Formula when, LabelSet labels) {
    String keyword = "unevaluatedItems";
    Subschema rest = requireNonNull(schema.child(keyword));
    List<Coverage.Matched> cases = coverage.matchedItems(schema);
    if (cases.isEmpty()) {
      return each(keyword, schema, when, labels, rest);
    }
    List<Formula> ways = new ArrayList<>();
    List<Rule.Operand> operands = new ArrayList<>();
    for (Coverage.Matched matched : cases) {
      ways.add(
          formulas.and(
              matched.atLeast(),
              formulas.every(labels, formulas.or(formula(rest), matched.item()))));
      operands.add(
          new Rule.Operand(
              schemaNode(rest),
              formulas.and(when, matched.exactly()),
              labels,
              matched.item().not()));
    }
    return check(keyword, schema, when, formulas.or(ways), operands);
  }

  private void addForArrays(String keyword, Subschema schema, List<Rule> rules) {
    Subschema child = schema.child(keyword);
    switch (keyword) {
      case "prefixItems", "items", "additionalItems" -> {
        if (child == null) {
          schema
              .named(keyword)
              .forEach(
                  (index, item) ->
                      rules.add(
                          each(
                              keyword,
                              schema,
                              always,
                              LabelSet.of(Constant.index(Long.parseLong(index))),
                              item)));
        } else if (keyword.equals(schema.restOfItems())) {
          rules.add(
              each(
                  keyword,
                  schema,
                  always,
                  LabelSet.INDEXES.minus(Coverage.tupleIndexes(schema)),
                  child));
        }
      }
      case "contains" -> {
        Formula match = formulas.edge(LabelSet.INDEXES, formula(requireNonNull(child)));
        boolean counted = schema.keywords.containsKey("minContains");
        rules.add(
            check(
                counted ? "minContains" : keyword,
                schema,
                json.isArray(),
                formulas.atLeast(counted ? scalars.threshold("minContains", schema) : 1, match),
                List.of(
                    new Rule.Operand(
                        schemaNode(child), always, LabelSet.INDEXES, formula(child)))));
        if (schema.keywords.containsKey("maxContains")) {
          rules.add(
              check(
                  "maxContains",
                  schema,
                  always,
                  formulas.atLeast(scalars.threshold("maxContains", schema), match).not()));
        }
      }
      case "unevaluatedItems" ->
          coverage
              .uncovered(schema, keyword, LabelSet.INDEXES)
              .forEach((when, labels) -> rules.add(unevaluatedItems(schema, when, labels)));
      case "minItems" ->
          rules.add(
              check(
                  keyword,
                  schema,
                  json.isArray(),
                  formulas.atLeast(scalars.threshold(keyword, schema), LabelSet.INDEXES)));
      case "maxItems" ->
          rules.add(
              check(
                  keyword,
                  schema,
                  always,
                  formulas.atLeast(scalars.threshold(keyword, schema), LabelSet.INDEXES).not()));
      case "uniqueItems" ->
          rules.add(
              check(
                  keyword,
                  schema,
                  always,
                  requireNonNull(schema.keywords.get(keyword)).isTrue()
                      ? formulas.distinctItems()
                      : always));
      default -> {}
    }
  }
}
