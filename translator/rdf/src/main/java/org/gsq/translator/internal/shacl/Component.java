package org.gsq.translator.internal.shacl;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The constraint components of SHACL Core, by their main parameters. */
enum Component {
  CLASS("class"),
  DATATYPE("datatype"),
  NODE_KIND("nodeKind"),
  MIN_COUNT("minCount"),
  MAX_COUNT("maxCount"),
  MIN_EXCLUSIVE("minExclusive"),
  MIN_INCLUSIVE("minInclusive"),
  MAX_EXCLUSIVE("maxExclusive"),
  MAX_INCLUSIVE("maxInclusive"),
  MIN_LENGTH("minLength"),
  MAX_LENGTH("maxLength"),
  PATTERN("pattern"),
  LANGUAGE_IN("languageIn"),
  UNIQUE_LANG("uniqueLang"),
  EQUALS("equals"),
  DISJOINT("disjoint"),
  LESS_THAN("lessThan"),
  LESS_THAN_OR_EQUALS("lessThanOrEquals"),
  NOT("not"),
  AND("and"),
  OR("or"),
  XONE("xone"),
  NODE("node"),
  PROPERTY("property"),
  QUALIFIED_MIN_COUNT("qualifiedMinCount"),
  QUALIFIED_MAX_COUNT("qualifiedMaxCount"),
  CLOSED("closed"),
  HAS_VALUE("hasValue"),
  IN("in");

  private static final Map<String, Component> BY_PARAMETER =
      Arrays.stream(values())
          .collect(Collectors.toMap(component -> component.parameter, component -> component));

  final String parameter;

  Component(String parameter) {
    this.parameter = parameter;
  }

  static @Nullable Component of(String parameter) {
    return BY_PARAMETER.get(parameter);
  }

  String title() {
    return StringUtils.capitalize(parameter);
  }

  boolean isLowerBound() {
    return this == MIN_COUNT || this == QUALIFIED_MIN_COUNT;
  }

  boolean isCount() {
    return isLowerBound() || this == MAX_COUNT || this == QUALIFIED_MAX_COUNT;
  }

  boolean isPair() {
    return this == EQUALS || this == DISJOINT || this == LESS_THAN || this == LESS_THAN_OR_EQUALS;
  }

  boolean needsPath() {
    return isCount() || this == UNIQUE_LANG || this == LESS_THAN || this == LESS_THAN_OR_EQUALS;
  }
}
