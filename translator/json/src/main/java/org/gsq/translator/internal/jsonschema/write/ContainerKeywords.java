package org.gsq.translator.internal.jsonschema.write;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelRange;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.Residuals;

/**
 * Writes what a formula asks of objects, or of arrays, as keywords that pass all other values. The
 * formula must count only the keys of that type, and have no variable outside its counts.
 */
final class ContainerKeywords {
  private static final int MAX_PREFIX = 10_000;
  private static final int MAX_COUNTED_NAMES = 8;

  final String type;
  final LabelSet keys;
  private final boolean arrays;
  private final Formulas formulas;
  private final Formula always;
  private final Residuals residuals;
  private final ScalarKeywords scalars;
  private final Function<Formula, Object> schemas;

  /** {@code schemas} gives the schema for the formula of a member. */
  ContainerKeywords(boolean arrays, Formulas formulas, Function<Formula, Object> schemas) {
    this.arrays = arrays;
    this.type = arrays ? "array" : "object";
    this.keys = arrays ? LabelSet.INDEXES : LabelSet.SYMBOLS;
    this.formulas = formulas;
    this.always = formulas.constant(true);
    this.residuals = new Residuals(formulas);
    this.scalars = new ScalarKeywords(formulas.hugeCounts());
    this.schemas = schemas;
  }

  Map<String, Object> of(Formula formula) {
    Budget.current().check();
    Keywords keywords = new Keywords();
    List<Formula> universals = new ArrayList<>();
    List<Formula> others = new ArrayList<>();
    for (Formula part :
        formula.kind() == Formula.Kind.AND ? formula.operands() : List.of(formula)) {
      if (part.kind() == Formula.Kind.ALL_BUT && part.count() == 0) {
        universals.add(part.operand());
      } else {
        others.add(part);
      }
    }
    Map<LabelSet, Formula> targets = targets(formulas.and(universals));
    keywords.and(arrays ? items(targets) : properties(targets));
    others.forEach(part -> keywords.and(conjunct(part)));
    return keywords.build();
  }

  private Map<String, Object> conjunct(Formula part) {
    return switch (part.kind()) {
      case TRUE -> Map.of();
      case OR -> Keywords.anyOf(part.operands().stream().map(this::of).toList());
      case DISTINCT -> {
        if (!part.labels().isAll()) {
          throw JsonSchemaWriter.refusal("a list whose items have distinct keys");
        }
        yield Keywords.of("uniqueItems", true);
      }
      case AT_LEAST -> count(part, true);
      case ALL_BUT -> count(part.not(), false);
      default -> Keywords.not(type, of(part.not()));
    };
  }

  /** Splits the keys by what an edge formula asks of their targets. Each named key stands alone. */
  private Map<LabelSet, Formula> targets(Formula edge) {
    Map<LabelSet, Formula> targets = new LinkedHashMap<>();
    Map<Formula, LabelSet> wide = new LinkedHashMap<>();
    for (LabelClass labels : LabelClass.split(keys, residuals.tests(edge), Budget.current())) {
      Formula target = residuals.of(edge, labels);
      LabelRange.listed(labels.labels()).forEach(key -> targets.put(LabelSet.of(key), target));
      if (!labels.labels().isEnumeration()) {
        wide.merge(
            target,
            labels.labels().minus(LabelSet.of(LabelRange.listed(labels.labels()))),
            LabelSet::or);
      }
    }
    wide.forEach((target, labels) -> targets.put(labels, target));
    return targets;
  }

  private static Constant key(LabelSet single) {
    return single.exceptions().iterator().next();
  }

  private Map<String, Object> properties(Map<LabelSet, Formula> targets) {
    Map<String, Object> named = new LinkedHashMap<>();
    Map<String, Object> patterns = new LinkedHashMap<>();
    List<LabelSet> wide =
        targets.keySet().stream().filter(labels -> !labels.isEnumeration()).toList();
    LabelSet rest =
        wide.stream()
            .filter(
                labels ->
                    LabelRange.of(labels, Budget.current()).stream()
                        .anyMatch(range -> !range.tests().containsValue(true)))
            .findFirst()
            .orElse(LabelSet.NONE);
    Formula other = targets.getOrDefault(rest, always);
    if (wide.size() > 1
        && targets.values().stream()
            .allMatch(target -> target == always || target == always.not())) {
      List<LabelSet> allowed =
          targets.keySet().stream().filter(labels -> targets.get(labels) == always).toList();
      return Keywords.of("propertyNames", scalars.names(LabelSet.union(allowed)));
    }
    targets.forEach(
        (labels, target) -> {
          if (labels.isEnumeration()) {
            if (target != other || wide.size() > 1) {
              named.put(key(labels).text(), schemas.apply(target));
            }
          } else if (!labels.equals(rest)) {
            for (LabelRange range : LabelRange.of(labels, Budget.current())) {
              // A name that has its own entry is subject to the patterns that match it too.
              List<Constant> exempt =
                  range.excluded(labels).stream()
                      .filter(
                          name ->
                              formulas.and(targets.getOrDefault(LabelSet.of(name), always), target)
                                  != targets.get(LabelSet.of(name)))
                      .toList();
              patterns.put(ScalarKeywords.pattern(range, exempt), schemas.apply(target));
            }
          }
        });
    Map<String, Object> keywords = Keywords.of("properties", named, "patternProperties", patterns);
    keywords.values().removeIf(Map.of()::equals);
    if (other != always) {
      keywords.put("additionalProperties", schemas.apply(other));
    }
    return keywords;
  }

  private Map<String, Object> items(Map<LabelSet, Formula> targets) {
    Formula rest =
        targets.entrySet().stream()
            .filter(part -> !part.getKey().isEnumeration())
            .findFirst()
            .orElseThrow()
            .getValue();
    long length =
        targets.keySet().stream()
            .filter(labels -> labels.isEnumeration() && targets.get(labels) != rest)
            .mapToLong(labels -> key(labels).position() + 1)
            .max()
            .orElse(0);
    if (length > MAX_PREFIX) {
      throw JsonSchemaWriter.refusal("a rule about an index past " + MAX_PREFIX);
    }
    Map<String, Object> keywords = new LinkedHashMap<>();
    if (length > 0) {
      keywords.put(
          "prefixItems",
          LongStream.range(0, length)
              .mapToObj(
                  i -> schemas.apply(targets.getOrDefault(LabelSet.of(Constant.index(i)), rest)))
              .toList());
    }
    if (rest != always) {
      keywords.put("items", schemas.apply(rest));
    }
    return keywords;
  }

  /** Returns the keywords for a lower bound, or for its negation. */
  private Map<String, Object> count(Formula bound, boolean holds) {
    long least = bound.count();
    Map<LabelSet, Formula> targets = targets(bound.operand());
    Set<Formula> asked = Set.copyOf(targets.values());
    Object size = holds ? scalars.atLeast(least) : scalars.fewerThan(least);
    if (asked.equals(Set.of(always))) {
      return Keywords.of((holds ? "min" : "max") + (arrays ? "Items" : "Properties"), size);
    } else if (arrays && asked.size() == 1) {
      Object item = schemas.apply(asked.iterator().next());
      return !holds
          ? Keywords.of("contains", item, "minContains", 0, "maxContains", size)
          : least == 1
              ? Keywords.of("contains", item)
              : Keywords.of("contains", item, "minContains", size);
    } else if (!holds) {
      return Keywords.not(type, count(bound, true));
    }
    targets.values().removeIf(target -> target == always.not());
    List<LabelSet> counted = List.copyOf(targets.keySet());
    boolean named = counted.stream().allMatch(LabelSet::isEnumeration);
    if (named && counted.size() == 1 && least == 1) {
      Constant key = key(counted.get(0));
      return new Keywords()
          .and(
              arrays
                  ? Keywords.of("minItems", key.position() + 1)
                  : Keywords.of("required", List.of(key.text())))
          .and(
              of(
                  formulas.every(
                      counted.get(0), Objects.requireNonNull(targets.get(counted.get(0))))))
          .build();
    } else if (named
        && (least == 1 || least >= counted.size() || counted.size() <= MAX_COUNTED_NAMES)) {
      List<Formula> each =
          counted.stream()
              .map(labels -> formulas.some(labels, Objects.requireNonNull(targets.get(labels))))
              .toList();
      return of(atLeast(least, each));
    } else if (least == 1) {
      return Keywords.not(type, of(bound.not()));
    }
    throw JsonSchemaWriter.refusal(
        "a count of "
            + least
            + " among some of the "
            + (arrays ? "items of an array, told by their places" : "properties of an object"));
  }

  private Formula atLeast(long least, List<Formula> parts) {
    if (least == 1 || least >= parts.size()) {
      return least > parts.size()
          ? always.not()
          : least == 1 ? formulas.or(parts) : formulas.and(parts);
    }
    List<Formula> rest = parts.subList(1, parts.size());
    return formulas.or(formulas.and(parts.get(0), atLeast(least - 1, rest)), atLeast(least, rest));
  }
}
