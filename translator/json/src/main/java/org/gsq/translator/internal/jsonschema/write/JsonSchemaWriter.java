package org.gsq.translator.internal.jsonschema.write;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.JsonWriter;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * Writes a formula as a JSON Schema of draft 2020-12 that accepts the same documents.
 *
 * <p>A formula is read three times: for scalars, for objects and for arrays. Documents are finite,
 * so every fixpoint that takes an edge before it recurs is just a reference.
 */
final class JsonSchemaWriter {
  private static final int MAX_LENGTH = 200_000_000;

  /** The schema for one formula. It is a reference if it recurs, or is large and used twice. */
  private final class Part implements Supplier<Object> {
    final Formula formula;
    Map<String, Object> keywords = Map.of();
    int uses;
    @Nullable String name;

    Part(Formula formula) {
      this.formula = formula;
    }

    @Override
    public Object get() {
      return formula == root
          ? Map.of("$ref", "#")
          : name == null ? keywords : Map.of("$ref", "#/$defs/" + name);
    }
  }

  private final Formulas formulas;
  private final Formula always;
  private final Formula root;
  private final ContainerKeywords objects;
  private final ContainerKeywords arrays;
  private final Map<Formula, Part> parts = new LinkedHashMap<>();
  private final Deque<Part> unwritten = new ArrayDeque<>();
  private final Map<Formula, Boolean> onLeaf = new HashMap<>();
  private final Map<List<Object>, Formula> restrictions = new HashMap<>();

  JsonSchemaWriter(Formulas formulas, Formula root) {
    this.formulas = formulas;
    this.always = formulas.constant(true);
    this.root = root;
    this.objects = new ContainerKeywords(false, formulas, this::schema);
    this.arrays = new ContainerKeywords(true, formulas, this::schema);
  }

  static InputError refusal(String what) {
    return new InputError("", "JSON Schema cannot express " + what);
  }

  /** Returns the text. A definition is named after the title of its formula, if it has one. */
  String text(Function<Formula, String> titles) {
    requireGuarded();
    if (root.closure().stream().anyMatch(Formula::isClaim)) {
      throw refusal("what lies beyond the logic");
    }
    Map<String, Object> document =
        Keywords.of("$schema", "https://json-schema.org/draft/2020-12/schema");
    document.putAll(keywords(root));
    while (!unwritten.isEmpty()) {
      Part part = unwritten.remove();
      part.keywords = part.formula == root ? Map.of() : keywords(part.formula);
    }
    Map<String, Object> definitions = new LinkedHashMap<>();
    for (Part part : parts.values()) {
      boolean large =
          part.keywords.values().stream()
              .anyMatch(
                  value ->
                      value instanceof Map
                          || value instanceof Part
                          || (value instanceof List<?> list
                              && (list.size() > 6
                                  || list.stream()
                                      .anyMatch(
                                          item -> item instanceof Map || item instanceof Part))));
      if (part.formula != root && (part.formula.isVariable() || (part.uses > 1 && large))) {
        String stem =
            StringUtils.defaultIfEmpty(
                titles.apply(part.formula).replaceAll("[^\\w-]", "_"), "node");
        part.name = stem;
        for (int i = 2; definitions.putIfAbsent(part.name, part.keywords) != null; i++) {
          part.name = stem + i;
        }
      }
    }
    if (!definitions.isEmpty()) {
      document.put("$defs", definitions);
    }
    String text = JsonWriter.INDENTED.text(document, MAX_LENGTH);
    if (text.length() > MAX_LENGTH) {
      throw new Undecided("the schema would have more than " + MAX_LENGTH + " characters");
    }
    return text + "\n";
  }

  private void requireGuarded() {
    Function<Formula, List<Formula>> inPlace =
        formula -> formula.isModal() ? List.of() : formula.operands();
    for (List<Formula> component : Components.of(root.closure(), inPlace)) {
      if (component.size() > 1 || inPlace.apply(component.get(0)).contains(component.get(0))) {
        throw refusal("a fixpoint or a repeated path that can recur without taking an edge");
      }
    }
  }

  private Object schema(Formula formula) {
    if (formula == always || formula == always.not()) {
      return formula == always;
    }
    Part part =
        parts.computeIfAbsent(
            formula,
            key -> {
              unwritten.add(new Part(formula));
              return unwritten.getLast();
            });
    part.uses++;
    return part;
  }

  private Map<String, Object> keywords(Formula formula) {
    Budget.current().check();
    Formula body = formula.isVariable() ? formula.operand() : formula;
    List<Formula> local = new ArrayList<>();
    List<Map<String, Object>> whole = new ArrayList<>();
    for (Formula part : body.kind() == Formula.Kind.AND ? body.operands() : List.of(body)) {
      if (part.isVariable()) {
        whole.add(Keywords.of("allOf", List.of(schema(part))));
      } else if (isChoiceOfSchemas(part)) {
        whole.add(Keywords.of("anyOf", part.operands().stream().map(this::schema).toList()));
      } else {
        local.add(part);
      }
    }
    Formula own = formulas.and(local);
    List<String> types = new ArrayList<>();
    Keywords containers = new Keywords();
    for (ContainerKeywords container : List.of(objects, arrays)) {
      Formula asked = restrict(own, container);
      if (asked != always.not()) {
        types.add(container.type);
        containers.and(container.of(asked));
      }
    }
    Keywords all =
        new Keywords()
            .and(
                new ScalarKeywords(formulas.hugeCounts())
                    .schema(scalars(own), types, containers.build()));
    whole.forEach(all::and);
    return all.build();
  }

  /** Options that recur, or that each describe members, read best as schemas of their own. */
  private static boolean isChoiceOfSchemas(Formula formula) {
    Predicate<Formula> describesMembers =
        option ->
            Formula.reach(List.of(option), Formula::isConnective).stream()
                .anyMatch(part -> part.isModal() && !part.isLocalCount());
    return formula.kind() == Formula.Kind.OR
        && (Formula.reach(List.of(formula), Formula::isConnective).stream()
                .anyMatch(Formula::isVariable)
            || formula.operands().stream().filter(describesMembers).count() > 1);
  }

  /** Returns a formula that counts only keys, and means the same on objects or on arrays. */
  private Formula restrict(Formula formula, ContainerKeywords container) {
    Formula result = restrictions.get(List.of(formula, container));
    if (result == null) {
      result =
          switch (formula.kind()) {
            case AND ->
                formulas.and(formula.operands().stream().map(part -> restrict(part, container)));
            case OR, ALL_BUT, REPEATED -> restrict(formula.not(), container).not();
            case DISTINCT -> container == arrays ? formula : always;
            case AT_LEAST -> {
              long least =
                  formula.count()
                      - (container == arrays && toLeaves(formula.operand()).contains(Constant.ARRAY)
                          ? 1
                          : 0);
              LabelSet counted = formula.operand().support().and(container.keys);
              yield least == 0
                  ? always
                  : counted.isEnumeration() && counted.exceptions().size() < least
                      ? always.not()
                      : formulas.atLeast(
                          least, formulas.and(formulas.test(container.keys), formula.operand()));
            }
            default -> formula;
          };
      restrictions.put(List.of(formula, container), result);
    }
    return result;
  }

  /** Returns the scalars that satisfy a formula. */
  private LabelSet scalars(Formula formula) {
    Budget.current().tick();
    return switch (formula.kind()) {
      case TRUE, DISTINCT -> LabelSet.SCALARS;
      case OR -> LabelSet.union(formula.operands().stream().map(this::scalars).toList());
      case AT_LEAST ->
          formula.count() == 1 ? toLeaves(formula.operand()).and(LabelSet.SCALARS) : LabelSet.NONE;
      default -> LabelSet.SCALARS.minus(scalars(formula.not()));
    };
  }

  /** Returns the labels with which an edge to a leaf satisfies an edge formula. */
  private LabelSet toLeaves(Formula edge) {
    return switch (edge.kind()) {
      case OR -> LabelSet.union(edge.operands().stream().map(this::toLeaves).toList());
      case AND -> toLeaves(edge.not()).not();
      case TO -> holdsOnLeaf(edge.operand()) ? LabelSet.ALL : LabelSet.NONE;
      default -> edge.support();
    };
  }

  private boolean holdsOnLeaf(Formula formula) {
    Boolean known = onLeaf.get(formula);
    if (known == null) {
      known =
          switch (formula.kind()) {
            case TRUE, ALL_BUT, DISTINCT -> true;
            case AND, MU, NU -> formula.operands().stream().allMatch(this::holdsOnLeaf);
            case OR -> formula.operands().stream().anyMatch(this::holdsOnLeaf);
            default -> false;
          };
      onLeaf.put(formula, known);
    }
    return known;
  }
}
