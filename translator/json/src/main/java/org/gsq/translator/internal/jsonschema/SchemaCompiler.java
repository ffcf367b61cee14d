package org.gsq.translator.internal.jsonschema;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.label.LabelSet;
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

  final Formulas formulas;
  private final List<Lazy<Map<Subschema, String>>> titles = new ArrayList<>();

  final Coverage coverage;
  private final Map<Subschema, SchemaNode> schemaNodes = new HashMap<>();
  final Scalars scalars;
  private final Map<Ranked, Integer> ranks = new HashMap<>();
  private final Map<Subschema, Overlaps> overlaps = new HashMap<>();

  SchemaCompiler(Formulas formulas) {
    this.formulas = formulas;

    this.scalars = new Scalars(formulas.hugeCounts());
    this.coverage = new Coverage(formulas, this::formula);
  }

  /**
   * Returns the node for a schema that a user has named. Its parts get their titles from the first
   * such that uses them.
   */
  SchemaNode root(Subschema schema) {
    titles.add(new Lazy<>(schema::titles));
    return schemaNode(schema);
  }

  private String title(Subschema schema) {
    return titles.stream()
        .map(known -> known.get().get(schema))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  SchemaNode schemaNode(Subschema schema) {
    return schemaNodes.computeIfAbsent(
        schema,
        key ->
            new SchemaNode(() -> uses(schema), () -> rules(schema), () -> rank(schema, RANK_DEPTH))
                .titled(() -> title(schema), schema.value.position(), SchemaNode.Display.COMPACT)
                .lacking(schema.unchecked)
                .sampled(new Lazy<>(schema::samples)::get));
  }

  private List<SchemaNode> uses(Subschema schema) {
    return Stream.concat(
            schema.children.keySet().stream().flatMap(keyword -> options(keyword, schema).stream()),
            Coverage.consulted(schema).map(this::schemaNode))
        .toList();
  }

  Formula formula(Subschema schema) {
    return schemaNode(schema).formula();
  }

  List<SchemaNode> options(String keyword, Subschema schema) {
    return ordered(keyword, schema).map(this::schemaNode).toList();
  }

  Overlaps overlaps(Subschema schema) {
    return overlaps.computeIfAbsent(schema, key -> new Overlaps(ordered("oneOf", schema).toList()));
  }

  private Stream<Subschema> ordered(String keyword, Subschema schema) {
    Stream<Subschema> children = schema.named(keyword).values().stream();
    return keyword.endsWith("Of")
        ? children.sorted(Comparator.comparingInt(child -> rank(child, RANK_DEPTH)))
        : children;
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
                  (graph, node, edge) -> "no value is allowed here")
              .knownAs(schema.value::address);
      rules.add(
          new Rule.Check(
              origin,
              formulas.constant(true),
              formulas.constant(false),
              Role.SELECTS,
              LabelSet.NONE));
    } else if (schema.keywords.containsKey("type")) {
      new KeywordRules(this, schema, "type", rules).addType();
    }
    schema
        .keywords
        .keySet()
        .forEach(keyword -> new KeywordRules(this, schema, keyword, rules).add());
    return rules;
  }
}
