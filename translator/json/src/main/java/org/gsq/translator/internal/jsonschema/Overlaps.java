package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.UnionFind;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Finds out from their text which options of a {@code oneOf} no value can match together. That
 * spares the solver from finding it out pair by pair, and validation from trying them all.
 */
final class Overlaps {
  /** Past so many options they are not compared in pairs, and only a tag tells them apart. */
  private static final int MAX_OPTIONS = 2_000;

  /** What a schema plainly asks, with the schemas that always apply beside it. */
  private static final class Outline {
    final Set<String> types =
        new HashSet<>(List.of("object", "array", "string", "number", "boolean", "null"));
    final Set<String> required = new HashSet<>();
    final Map<String, Set<Constant>> tags;

    /** The properties of each part that allows no others. */
    final List<Set<String>> closed = new ArrayList<>(0);

    @Nullable Set<Constant> values;
    String prefix = "";

    Outline(Subschema option) {
      tags = Tags.values(option);
      Tags.conjuncts(option).forEach(this::add);
    }

    private void add(Subschema part) {
      required.addAll(part.required());
      if (part.keywords.containsKey("type")) {
        types.retainAll(
            Scalars.types(part).stream()
                .map(type -> type.equals("integer") ? "number" : type)
                .toList());
      }
      Subschema rest = part.child("additionalProperties");
      if (rest != null && rest.isFalse() && part.named("patternProperties").isEmpty()) {
        closed.add(part.named("properties").keySet());
      }
      values = Tags.listed(part).orElse(values);
      JsonValue pattern = part.keywords.get("pattern");
      if (pattern != null) {
        prefix = part.pattern(requireNonNull(pattern.scalar()).text()).prefix();
      }
    }

    boolean excludesObjectsOf(Outline other) {
      return required.stream()
          .anyMatch(
              name ->
                  other.closed.stream().anyMatch(names -> !names.contains(name))
                      || (tags.containsKey(name)
                          && other.tags.containsKey(name)
                          && Collections.disjoint(tags.get(name), other.tags.get(name))));
    }

    boolean mayShare(Outline other, String type) {
      return other.types.contains(type)
          && switch (type) {
            case "object" -> !excludesObjectsOf(other) && !other.excludesObjectsOf(this);
            case "string" -> prefix.startsWith(other.prefix) || other.prefix.startsWith(prefix);
            default -> true;
          };
    }

    boolean mayShare(Outline other, boolean object) {
      if (object) {
        return values == null
            && other.values == null
            && types.contains("object")
            && mayShare(other, "object");
      }
      return (values == null || other.values == null || !Collections.disjoint(values, other.values))
          && types.stream().anyMatch(type -> !type.equals("object") && mayShare(other, type));
    }
  }

  /**
   * The groups of two or more options that one object might match, and that another value might.
   */
  final List<List<Subschema>> objects;

  final List<List<Subschema>> others;

  Overlaps(List<Subschema> options) {
    List<Outline> outlines = options.stream().map(Outline::new).toList();
    objects = groups(options, outlines, true);
    others = groups(options, outlines, false);
  }

  private static List<List<Subschema>> groups(
      List<Subschema> options, List<Outline> outlines, boolean object) {
    if (options.size() > MAX_OPTIONS) {
      return object && Tags.separate(options) ? List.of() : List.of(options);
    }
    UnionFind groups = new UnionFind(options.size());
    for (int i = 0; i < options.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (groups.find(i) != groups.find(j) && outlines.get(i).mayShare(outlines.get(j), object)) {
          groups.union(i, j);
        }
      }
    }
    Map<Integer, List<Subschema>> members = new LinkedHashMap<>();
    for (int i = 0; i < options.size(); i++) {
      members.computeIfAbsent(groups.find(i), key -> new ArrayList<>()).add(options.get(i));
    }
    return members.values().stream().filter(group -> group.size() > 1).toList();
  }
}
