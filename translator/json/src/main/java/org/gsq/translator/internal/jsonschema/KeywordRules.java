package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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

/** Adds the rules for one keyword of a subschema to a list. */
final class KeywordRules {
  private final SchemaCompiler compiler;
  private final Formulas formulas;
  private final JsonFormulas json;
  private final Formula always;
  private final Subschema schema;
  private final String keyword;
  private final List<Rule> rules;

  KeywordRules(SchemaCompiler compiler, Subschema schema, String keyword, List<Rule> rules) {
    this.compiler = compiler;
    this.formulas = compiler.formulas;
    this.json = new JsonFormulas(formulas);
    this.always = formulas.constant(true);
    this.schema = schema;
    this.keyword = keyword;
    this.rules = rules;
  }

  /** The type goes before all other keywords, since its complaint says most. */
  void addType() {
    Set<String> types = Scalars.types(schema);
    Formula typed =
        formulas.or(
            formulas.some(LabelSet.union(types.stream().map(Scalars::ofType).toList())),
            types.contains("object") ? json.isObject() : always.not());
    rules.add(new Rule.Check(origin(), always, typed, Role.SELECTS, LabelSet.NONE));
  }

  void add() {
    Map<String, Subschema> children = schema.named(keyword);
    compiler
        .scalars
        .forbiddenBy(keyword, schema)
        .ifPresent(labels -> check(always, formulas.some(labels).not()));
    switch (keyword) {
      case "enum", "const" -> addValues();
      case "$ref", "$recursiveRef", "$dynamicRef", "allOf" ->
          options().forEach(option -> here(always, List.of(option)));
      case "anyOf" -> here(always, options());
      case "oneOf" -> addOneOf();
      case "not" -> check(keyword, always, compiler.formula(child()).not(), mention());
      case "if", "then", "else" -> addConditional();
      case "properties" ->
          children.forEach((name, child) -> each(always, Coverage.field(name), child));
      case "patternProperties" ->
          children.forEach(
              (regex, child) -> each(always, LabelSet.named(schema.pattern(regex)), child));
      case "additionalProperties" ->
          each(always, LabelSet.SYMBOLS.minus(Coverage.namedProperties(schema)), child());
      case "unevaluatedProperties" ->
          compiler
              .coverage
              .claim(schema, child())
              .ifPresentOrElse(
                  this::addClaim,
                  () ->
                      uncovered(LabelSet.SYMBOLS)
                          .forEach((when, labels) -> each(when, labels, child())));
      case "propertyNames" -> addPropertyNames();
      case "required" -> require(value(), schema.required(), json.isObject(), "");
      case "dependencies", "dependentRequired", "dependentSchemas" ->
          value().members().forEach(this::addDependency);
      case "minProperties" -> check(json.isObject(), reaches(keyword, LabelSet.SYMBOLS));
      case "maxProperties" -> check(always, reaches(keyword, LabelSet.SYMBOLS).not());
      case "prefixItems", "items", "additionalItems" -> children.forEach(this::addItems);
      case "contains" -> addContains();
      case "unevaluatedItems" -> uncovered(LabelSet.INDEXES).forEach(this::addUnevaluatedItems);
      case "minItems" -> check(json.isArray(), reaches(keyword, LabelSet.INDEXES));
      case "maxItems" -> check(always, reaches(keyword, LabelSet.INDEXES).not());
      case "uniqueItems" -> check(always, value().isTrue() ? formulas.distinctItems() : always);
      case KubernetesSchemas.MAP_KEYS ->
          check(
              always,
              formulas.distinctItems(
                  LabelSet.of(Scalars.names(value()).stream().map(Constant::symbol).toList())));
      default -> {}
    }
  }

  private JsonValue value() {
    return requireNonNull(schema.keywords.get(keyword));
  }

  private Subschema child() {
    return requireNonNull(schema.child(keyword));
  }

  private List<SchemaNode> options() {
    return compiler.options(keyword, schema);
  }

  private Origin origin() {
    return Complaints.of(keyword, schema);
  }

  private Formula reaches(String bound, LabelSet labels) {
    return formulas.atLeast(compiler.scalars.threshold(bound, schema), labels);
  }

  private Map<Formula, LabelSet> uncovered(LabelSet within) {
    return compiler.coverage.uncovered(schema, keyword, within);
  }

  private List<Rule.Operand> mention() {
    return List.of(Rule.Operand.mentioned(compiler.schemaNode(child()), formulas));
  }

  private void check(Formula when, Formula condition) {
    check(keyword, when, condition, List.of());
  }

  private void check(String blamed, Formula when, Formula condition, List<Rule.Operand> operands) {
    Origin origin = Complaints.of(blamed, schema);
    rules.add(new Rule.Check(origin, when, condition, Role.PLAIN, LabelSet.NONE, operands));
  }

  private void here(Formula when, List<SchemaNode> options) {
    Origin origin = origin();
    if (keyword.equals("allOf")) {
      origin.writtenAs(options.get(0).position().orElseThrow(), () -> "\"allOf\": [...]");
    } else if (!keyword.startsWith("$")) {
      origin.writtenAs(value().position(), this::elided);
    }
    rules.add(new Rule.Here(origin, when, options, keyword.equals("oneOf")));
  }

  private String elided() {
    return Quoting.string(keyword) + (value().isArray() ? ": [...]" : ": {...}");
  }

  private void each(Formula when, LabelSet labels, Subschema target) {
    boolean declares =
        keyword.equals("properties") || keyword.equals("patternProperties") || !target.isTrivial();
    List<SchemaNode> options = target.isFalse() ? List.of() : List.of(compiler.schemaNode(target));
    Origin origin =
        (target.ban.isEmpty() ? origin() : Complaints.ban(target))
            .captioned(() -> caption(target))
            .writtenAs(target.value.position(), () -> written(target))
            .knownAs(target.value::address)
            .forTheRest(
                target.isFalse() && keyword.matches("(additional|unevaluated)Properties"),
                keyword.startsWith("unevaluated"));
    if (!target.ban.isEmpty()) {
      // This always holds; it only keeps the object from being free-form.
      rules.add(new Rule.Check(origin(), always, always, Role.PLAIN, labels));
    }
    rules.add(new Rule.Each(origin, when, labels, options, declares));
  }

  private String nameOf(Subschema target) {
    Map<String, Subschema> children = schema.named(keyword);
    return children.keySet().stream()
        .filter(key -> children.get(key) == target)
        .findFirst()
        .orElseThrow();
  }

  private String written(Subschema target) {
    String inner = target.isFalse() ? "false" : "{...}";
    return Quoting.string(keyword)
        + ": "
        + (schema.child(keyword) == target && target.value.equals(value())
            ? inner
            : value().isArray()
                ? "[" + inner + "]"
                : "{" + Quoting.string(nameOf(target)) + ": " + inner + "}");
  }

  private String caption(Subschema target) {
    String name = nameOf(target);
    String shown = keyword.endsWith("tems") ? name : Quoting.symbol(name);
    return keyword.equals("properties") ? shown : name.isEmpty() ? keyword : keyword + " " + shown;
  }

  private void addValues() {
    List<JsonValue> values = Scalars.listed(keyword, schema);
    Stream<Formula> containers =
        values.stream()
            .filter(value -> value.scalar() == null)
            .map(value -> json.equalTo(value.graph(), value.node()));
    Formula listed =
        formulas.or(Stream.concat(Stream.of(formulas.some(Scalars.among(values))), containers));
    rules.add(new Rule.Check(origin(), always, listed, Role.ENUMERATES, LabelSet.NONE));
  }

  private void addOneOf() {
    List<SchemaNode> options = options();
    here(always, options);
    Origin origin =
        Complaints.origin(
                keyword, schema, (graph, node, edge) -> "more than one of the options matches")
            .knownAs(() -> value().address() + " overlap");
    origin.writtenAs(value().position(), this::elided);
    Overlaps overlaps = compiler.overlaps(schema);
    Formula objects = atMostOneOfEach(overlaps.objects);
    Formula others = atMostOneOfEach(overlaps.others);
    rules.add(
        new Rule.Check(
            origin,
            always,
            objects == others
                ? objects
                : formulas.and(
                    formulas.or(json.isObject().not(), objects),
                    formulas.or(json.isObject(), others))));
  }

  private Formula atMostOneOfEach(List<List<Subschema>> groups) {
    return formulas.and(
        groups.stream().map(group -> atMostOne(group.stream().map(compiler::formula).toList())));
  }

  /** Halving keeps the formula at n log n. */
  private Formula atMostOne(List<Formula> options) {
    if (options.size() < 2) {
      return always;
    }
    List<Formula> sorted = new ArrayList<>(options);
    sorted.sort(
        Comparator.comparingInt(
            option -> formulas.isOpen(option) ? Integer.MAX_VALUE : option.id()));
    List<Formula> left = sorted.subList(0, sorted.size() / 2);
    List<Formula> right = sorted.subList(sorted.size() / 2, sorted.size());
    return formulas.and(
        formulas.and(formulas.or(left), formulas.or(right)).not(),
        atMostOne(left),
        atMostOne(right));
  }

  /**
   * The rule for {@code if} itself always holds; it only makes its properties count as declared.
   */
  private void addConditional() {
    Subschema test = schema.child("if");
    if (test != null) {
      Formula passes = compiler.formula(test);
      here(keyword.equals("else") ? passes.not() : passes, options());
    }
  }

  private void addClaim(CoverageClaim claim) {
    each(always, claim.neverCovered(), child());
    Origin origin =
        Complaints.origin(
                keyword,
                schema,
                (graph, node, edge) ->
                    claim
                            .offender(graph, node)
                            .map(name -> "the property " + Quoting.string(name.text()))
                            .orElse("a property")
                        + " is covered by no option that matches")
            .knownAs(() -> value().address() + " covers")
            .forTheRest(child().isFalse(), true);
    rules.add(
        new Rule.Check(
            origin,
            claim.matters(),
            claim.formula,
            Role.PLAIN,
            child().isFalse() || child().isTrivial() ? LabelSet.NONE : claim.maybeUncovered()));
  }

  private void addPropertyNames() {
    LabelSet refused = LabelSet.SYMBOLS.minus(compiler.scalars.strings(child()).stringsAsSymbols());
    rules.add(new Rule.Each(origin(), always, refused, List.of(), false));
    check(keyword, always, always, mention());
  }

  private void addDependency(String name, JsonValue dependency) {
    // This always holds; it only makes the name count as declared.
    rules.add(new Rule.Check(origin(), always, always, Role.PLAIN, Coverage.field(name)));
    Formula present = formulas.some(Coverage.field(name));
    Subschema child = schema.named(keyword).get(name);
    if (child != null) {
      here(present, List.of(compiler.schemaNode(child)));
    } else {
      require(
          dependency,
          Scalars.names(dependency),
          present,
          ", which " + Quoting.string(name) + " needs");
    }
  }

  private void require(JsonValue names, Set<String> needed, Formula when, String why) {
    for (String name : needed) {
      Origin.Complaint missing =
          (graph, node, edge) -> "the property " + Quoting.string(name) + " is missing" + why;
      LabelSet field = Coverage.field(name);
      Origin origin =
          Complaints.origin(keyword, schema, missing)
              .knownAs(() -> names.address() + " " + name)
              .writtenAs(
                  names.position(),
                  () -> Quoting.string(keyword) + ": [" + Quoting.string(name) + "]");
      rules.add(new Rule.Check(origin, when, formulas.some(field), Role.PLAIN, field));
    }
  }

  private void addItems(String index, Subschema item) {
    if (!index.isEmpty()) {
      each(always, LabelSet.of(Constant.index(Long.parseLong(index))), item);
    } else if (keyword.equals(schema.restOfItems())) {
      each(always, LabelSet.INDEXES.minus(Coverage.tupleIndexes(schema)), item);
    }
  }

  private void addContains() {
    SchemaNode item = compiler.schemaNode(child());
    Formula match = formulas.edge(LabelSet.INDEXES, item.formula());
    boolean counted = schema.keywords.containsKey("minContains");
    check(
        counted ? "minContains" : keyword,
        json.isArray(),
        formulas.atLeast(counted ? compiler.scalars.threshold("minContains", schema) : 1, match),
        List.of(new Rule.Operand(item, always, LabelSet.INDEXES, item.formula())));
    if (schema.keywords.containsKey("maxContains")) {
      Formula excess = formulas.atLeast(compiler.scalars.threshold("maxContains", schema), match);
      check("maxContains", always, excess.not(), List.of());
    }
  }

  /** The keyword applies to the items with these labels that no {@code contains} has matched. */
  private void addUnevaluatedItems(Formula when, LabelSet labels) {
    List<Coverage.Matched> cases = compiler.coverage.matchedItems(schema);
    if (cases.isEmpty()) {
      each(when, labels, child());
      return;
    }
    SchemaNode rest = compiler.schemaNode(child());
    List<Formula> ways = new ArrayList<>();
    List<Rule.Operand> operands = new ArrayList<>();
    for (Coverage.Matched matched : cases) {
      Formula others = formulas.every(labels, formulas.or(rest.formula(), matched.item()));
      ways.add(formulas.and(matched.atLeast(), others));
      operands.add(
          new Rule.Operand(
              rest, formulas.and(when, matched.exactly()), labels, matched.item().not()));
    }
    rules.add(
        new Rule.Check(
            origin().forTheRest(false, true),
            when,
            formulas.or(ways),
            Role.PLAIN,
            LabelSet.NONE,
            operands));
  }
}
