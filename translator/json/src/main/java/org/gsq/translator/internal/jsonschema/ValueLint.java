package org.gsq.translator.internal.jsonschema;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.Explainer;
import org.gsq.internal.check.Valuation;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.translator.internal.json.JsonValue;

/** Finds the values that a schema lists or shows, and rejects. Each is simply validated. */
final class ValueLint {
  private final SchemaLint lint;
  private final Explainer explainer;
  private final EvaluationPlan plan = new EvaluationPlan(List.of());

  ValueLint(SchemaLint lint) {
    this.lint = lint;
    this.explainer = new Explainer(lint.formulas);
  }

  void inspect(Subschema schema) {
    if (!lint.isLive(schema)) {
      return;
    }
    if (schema.keywords.containsKey("enum")) {
      Scalars.listed("enum", schema)
          .forEach(
              value ->
                  check(
                      value,
                      schema,
                      lint.surroundings.with(schema),
                      "dead-value",
                      "the enum value %s is never accepted"));
    }
    List<SchemaNode> own = List.of(lint.compiler.schemaNode(schema));
    Stream.ofNullable(schema.value.get("default"))
        .forEach(
            value -> check(value, schema, own, "rejected-default", "the default %s is rejected"));
    Stream<JsonValue> examples =
        Stream.ofNullable(schema.value.get("examples"))
            .filter(JsonValue::isArray)
            .flatMap(list -> list.elements().stream());
    Stream.concat(Stream.ofNullable(schema.value.get("example")), examples)
        .forEach(
            value -> check(value, schema, own, "rejected-example", "the example %s is rejected"));
  }

  private void check(
      JsonValue value, Subschema schema, List<SchemaNode> nodes, String kind, String message) {
    Budget budget = lint.budgets.get();
    Valuation data = new Valuation(plan, value.graph().from(value.node()), budget);
    Optional<BrokenRule> broken =
        budget.during(
            () ->
                nodes.stream()
                    .filter(node -> !data.holds(node.formula(), data.graph().root()))
                    .findFirst()
                    .flatMap(node -> explainer.explain(node, data, 1).stream().findFirst()));
    broken
        .filter(rule -> !kind.equals("dead-value") || !rule.rule().keyword().equals("not"))
        .ifPresent(
            rule ->
                lint.report(
                    schema,
                    value.position(),
                    kind,
                    message.formatted(value) + ": " + describe(rule)));
  }

  private static String describe(BrokenRule rule) {
    return (rule.path().isEmpty()
            ? ""
            : "at "
                + Quoting.escaped(JsonDomain.INSTANCE.pointer(rule.path()).orElseThrow())
                + ", ")
        + rule.problem();
  }
}
