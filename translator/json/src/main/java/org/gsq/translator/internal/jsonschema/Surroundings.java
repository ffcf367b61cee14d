package org.gsq.translator.internal.jsonschema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.translator.internal.json.JsonValue;

/**
 * Where each subschema is written, and so what else is known of the values that it is applied to
 * there.
 */
final class Surroundings {
  /** The subschema that one is written in, under a keyword and a name or index. */
  private record Parent(Subschema schema, String keyword, String name) {}

  final List<Subschema> all;

  private final SchemaCompiler compiler;
  private final Formulas formulas;
  private final Map<Subschema, Parent> parents = new HashMap<>();
  private final Map<Subschema, List<Subschema>> users = new HashMap<>();
  private final Map<Subschema, List<SchemaNode>> around = new HashMap<>();

  Surroundings(Subschema root, SchemaCompiler compiler) {
    this.compiler = compiler;
    this.formulas = compiler.formulas;
    this.all = Components.reach(List.of(root), Subschema::uses);
    for (Subschema schema : all) {
      schema
          .inPlace()
          .forEach(part -> users.computeIfAbsent(part, key -> new ArrayList<>()).add(schema));
      for (String keyword : schema.children.keySet()) {
        if (!keyword.startsWith("$")) {
          schema
              .named(keyword)
              .forEach((name, child) -> parents.put(child, new Parent(schema, keyword, name)));
        }
      }
    }
  }

  /**
   * Tells whether a schema is written within a {@code not} or {@code propertyNames}, where it does
   * not describe a value that is accepted.
   */
  boolean isOblique(Subschema schema) {
    Parent parent = parents.get(schema);
    return parent != null
        && (parent.keyword().equals("not")
            || parent.keyword().equals("propertyNames")
            || isOblique(parent.schema()));
  }

  /** Returns the schema's own node, and then the nodes that hold wherever it matters. */
  List<SchemaNode> with(Subschema schema) {
    return Stream.concat(Stream.of(compiler.schemaNode(schema)), around(schema).stream()).toList();
  }

  /** Returns the nodes that hold where a keyword of the schema matters, that keyword aside. */
  List<SchemaNode> beside(Subschema schema, Predicate<Rule> keyword) {
    List<Rule> rules =
        compiler.schemaNode(schema).rules().stream().filter(keyword.negate()).toList();
    return Stream.concat(Stream.of(node(rules)), around(schema).stream()).toList();
  }

  private SchemaNode node(List<Rule> rules) {
    return SchemaNode.of(
        formulas.and(rules.stream().map(rule -> CharacteristicQuery.of(rule, formulas))),
        () -> rules);
  }

  private List<SchemaNode> around(Subschema schema) {
    List<SchemaNode> known = around.get(schema);
    if (known == null) {
      Parent parent = parents.get(schema);
      known = parent == null ? List.of() : around(schema, parent);
      around.put(schema, known);
    }
    return known;
  }

  private List<SchemaNode> around(Subschema schema, Parent parent) {
    SchemaNode own = compiler.schemaNode(schema);
    return switch (parent.keyword()) {
      case "allOf", "dependencies", "dependentSchemas" ->
          beside(parent.schema(), rule -> rule.options().contains(own));
      case "anyOf", "oneOf" ->
          beside(parent.schema(), rule -> rule.origin().keyword().equals(parent.keyword()));
      case "if", "then", "else" ->
          beside(
              parent.schema(),
              rule -> Set.of("if", "then", "else").contains(rule.origin().keyword()));
      case "properties" ->
          applying(parent.schema()).stream()
              .map(other -> other.named("properties").get(parent.name()))
              .filter(other -> other != null && other != schema)
              .map(compiler::schemaNode)
              .toList();
      default -> List.of();
    };
  }

  /** Returns the subschemas that surely apply where this one matters. */
  Set<Subschema> applying(Subschema schema) {
    Set<Subschema> sure = new LinkedHashSet<>(Tags.conjuncts(schema));
    Parent parent = parents.get(schema);
    if (parent != null
        && !parent.keyword().equals("not")
        && parent.schema().inPlace().contains(schema)) {
      sure.addAll(applying(parent.schema()));
    }
    return sure;
  }

  /** Returns the subschemas that may apply to the same value as this one, wherever it is used. */
  List<Subschema> neighbours(Subschema schema) {
    return Components.reach(withUsers(List.of(schema)), Subschema::inPlace);
  }

  /**
   * Tells whether an {@code unevaluated} keyword further out may rely on what a subschema
   * evaluates.
   */
  boolean evaluatesForOthers(Subschema schema) {
    Set<String> outside = keywords(withUsers(users.getOrDefault(schema, List.of())));
    return keywords(Components.reach(List.of(schema), Subschema::inPlace)).stream()
        .anyMatch(
            keyword ->
                keyword.matches("(pattern|additional|unevaluated)Properties|properties")
                    ? outside.contains("unevaluatedProperties")
                    : keyword.matches("(prefix|additional|unevaluated)Items|items|contains")
                        && outside.contains("unevaluatedItems"));
  }

  /** Returns some subschemas, and all that apply them in place. */
  private List<Subschema> withUsers(List<Subschema> schemas) {
    return Components.reach(schemas, part -> users.getOrDefault(part, List.of()));
  }

  private static Set<String> keywords(List<Subschema> schemas) {
    return schemas.stream()
        .flatMap(schema -> schema.keywords.keySet().stream())
        .collect(Collectors.toSet());
  }

  /**
   * Tells whether {@code x-gsq-ignore}, here or further out, names a kind of finding or is true.
   */
  boolean silences(Subschema schema, String kind) {
    JsonValue mark = schema.value.get("x-gsq-ignore");
    Parent parent = parents.get(schema);
    return (mark != null
            && (mark.isTrue()
                || (mark.isArray() ? mark.elements() : List.of(mark))
                    .stream().anyMatch(name -> Constant.string(kind).equals(name.scalar()))))
        || (parent != null && silences(parent.schema(), kind));
  }

  /** Returns the subschema that is written at a place within one, or else that one. */
  Subschema at(Position place, Subschema outer) {
    return outer.children.values().stream()
        .flatMap(named -> named.values().stream())
        .filter(child -> child.value.position().equals(place))
        .findFirst()
        .orElse(outer);
  }
}
