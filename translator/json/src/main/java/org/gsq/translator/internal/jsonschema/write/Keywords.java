package org.gsq.translator.internal.jsonschema.write;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keywords of one schema that is being written. */
final class Keywords {
  /** The keywords that change one another's meaning, and so must come from one place. */
  private static final List<Set<String>> GROUPS =
      List.of(
          Set.of("properties", "patternProperties", "additionalProperties"),
          Set.of("prefixItems", "items"),
          Set.of("contains", "minContains", "maxContains"));

  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final List<Object> allOf = new ArrayList<>();
  private final Set<String> required = new LinkedHashSet<>();

  static Map<String, Object> of(Object... keywordsAndValues) {
    Map<String, Object> keywords = new LinkedHashMap<>();
    for (int i = 0; i < keywordsAndValues.length; i += 2) {
      keywords.put((String) keywordsAndValues[i], keywordsAndValues[i + 1]);
    }
    return keywords;
  }

  /** Returns keywords that ask for one of some schemas. */
  static Map<String, Object> anyOf(List<Map<String, Object>> options) {
    return options.size() == 1
        ? options.get(0)
        : options.contains(Map.of()) ? Map.of() : of("anyOf", options);
  }

  /** Returns keywords that refuse the values of a type that meet others, and pass all the rest. */
  static Map<String, Object> not(String type, Map<String, Object> keywords) {
    return of("not", new Keywords().and(of("type", type)).and(keywords).build());
  }

  /** Adds keywords beside the others or, where they would clash, under allOf. */
  Keywords and(Map<String, Object> keywords) {
    Map<String, Object> own = new LinkedHashMap<>(keywords);
    if (own.remove("required") instanceof Collection<?> names) {
      names.forEach(name -> required.add((String) name));
    }
    if (own.remove("allOf") instanceof Collection<?> parts) {
      allOf.addAll(parts);
    }
    if (Collections.disjoint(own.keySet(), fields.keySet())
        && GROUPS.stream()
            .allMatch(
                group ->
                    Collections.disjoint(group, own.keySet())
                        || Collections.disjoint(group, fields.keySet()))) {
      fields.putAll(own);
    } else {
      allOf.add(own);
    }
    return this;
  }

  Map<String, Object> build() {
    Map<String, Object> all = new LinkedHashMap<>(fields);
    if (!required.isEmpty()) {
      all.put("required", List.copyOf(required));
    }
    if (!allOf.isEmpty()) {
      all.put("allOf", List.copyOf(allOf));
    }
    return all;
  }
}
