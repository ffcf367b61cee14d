package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.json.JsonValue;

/**
 * A keyword: the form of its value, its vocabulary, and the first and last dialect that have it so.
 */
record Keyword(String name, Form form, String vocabulary, Draft first, Draft last) {
  /** The forms of value, with the words in which an error asks for them. */
  enum Form {
    SCHEMA("a schema"),
    SCHEMAS("a list of schemas"),
    SCHEMA_OR_SCHEMAS("a schema or a list of schemas"),
    SCHEMA_MAP("an object of schemas"),
    DEPENDENCIES("an object of schemas or lists of names"),
    NAMES("a list of names"),
    NAMES_MAP("an object of lists of names"),
    TYPES("a type, or a list of types"),
    NUMBER("a number"),
    POSITIVE("a number above 0"),
    COUNT("a whole number, 0 or more"),
    BOOLEAN("true or false"),
    STRING("a string"),
    ANCHOR("a name"),
    FLAG_MAP("an object of booleans"),
    LIST("a list"),
    ANY("anything");

    final String wanted;

    Form(String wanted) {
      this.wanted = wanted;
    }
  }

  static final List<String> TYPES =
      List.of("array", "boolean", "integer", "null", "number", "object", "string");
  static final List<Keyword> ALL = table();
  private static final Map<String, List<Keyword>> BY_NAME =
      ALL.stream().collect(Collectors.groupingBy(Keyword::name));

  /** Keys that describe a schema, or tell a tool how to show it, and are no keywords. */
  private static final Set<String> WORDING =
      Set.of(
          StringUtils.split(
              """
      example externalDocs xml self links href errorMessage defaultSnippets markdownDescription
      enumDescriptions markdownEnumDescriptions enumNames deprecationMessage
      """));

  /** Returns the keywords of that name, in any draft. */
  static List<Keyword> named(String name) {
    return BY_NAME.getOrDefault(name, List.of());
  }

  /** Tells whether a key is mere wording, which no validator enforces. */
  static boolean isWording(String name) {
    return WORDING.contains(name)
        || name.equals("$comment")
        || (name.startsWith("x-") && !name.startsWith("x-kubernetes-"))
        || named(name).stream().anyMatch(keyword -> keyword.vocabulary.equals("meta-data"));
  }

  static boolean fitsSomeDraft(String name, JsonValue value) {
    return named(name).stream().anyMatch(keyword -> keyword.fits(value));
  }

  /** Tells whether an object has a key that constrains data in some draft. */
  static boolean anyAsserts(JsonValue value) {
    return value.members().keySet().stream()
        .flatMap(name -> named(name).stream())
        .anyMatch(Keyword::asserts);
  }

  /** Tells whether a value has a keyword that other data seldom has in that form. */
  static boolean looksLikeSchema(JsonValue value) {
    return Stream.of("type", "$ref", "enum", "const", "properties", "allOf", "anyOf", "oneOf")
        .anyMatch(
            name ->
                Stream.ofNullable(value.get(name)).anyMatch(member -> fitsSomeDraft(name, member)));
  }

  /**
   * Tells whether a value has this keyword's form, and has objects or booleans where schemas
   * belong.
   */
  boolean fits(JsonValue value) {
    return fits(form, value)
        && schemasIn(value).values().stream().allMatch(inner -> fits(Form.SCHEMA, inner));
  }

  static Optional<Keyword> of(String name, Draft draft) {
    return named(name).stream().filter(keyword -> keyword.isIn(draft)).findFirst();
  }

  boolean isIn(Draft draft) {
    return draft.isFrom(first) && last.isFrom(draft);
  }

  /** Tells whether the keyword can make a document invalid. */
  boolean asserts() {
    return List.of("applicator", "validation", "unevaluated").contains(vocabulary) || isReference();
  }

  boolean isReference() {
    return List.of("$ref", "$recursiveRef", "$dynamicRef").contains(name);
  }

  /** Returns the schemas within a value, by their name or index, or by "" if it is one itself. */
  Map<String, JsonValue> schemasIn(JsonValue value) {
    return switch (form) {
      case SCHEMA -> Map.of("", value);
      case SCHEMA_OR_SCHEMAS -> value.isArray() ? value.members() : Map.of("", value);
      case SCHEMAS, SCHEMA_MAP -> value.members();
      case DEPENDENCIES ->
          value.members().entrySet().stream()
              .filter(member -> !member.getValue().isArray())
              .collect(
                  Collectors.toMap(
                      Map.Entry::getKey, Map.Entry::getValue, (a, b) -> a, TreeMap::new));
      default -> Map.of();
    };
  }

  /**
   * Throws an error unless the value has this keyword's form. Schemas within it are checked on
   * their own.
   */
  void check(JsonValue value) {
    if (!fits(form, value)) {
      boolean older = named(name).stream().anyMatch(other -> fits(other.form, value));
      String hint =
          older
              ? "; this form belongs to another draft, so name the draft with $schema or GsqLoader.withDialect"
              : form == Form.TYPES && value.is(Constant.Kind.STRING)
                  ? Spelling.hint(requireNonNull(value.scalar()).text(), TYPES)
                  : "";
      throw value
          .position()
          .error("'" + name + "' takes " + form.wanted + ", but this is " + value + hint);
    }
  }

  private static boolean fits(Form form, JsonValue value) {
    Constant scalar = value.scalar();
    BigDecimal number =
        scalar != null && scalar.kind() == Constant.Kind.NUMBER ? scalar.decimal() : null;
    return switch (form) {
      case SCHEMA -> value.isObject() || value.is(Constant.Kind.BOOLEAN);
      case SCHEMAS, LIST -> value.isArray();
      case SCHEMA_OR_SCHEMAS -> value.isArray() || fits(Form.SCHEMA, value);
      case SCHEMA_MAP, FLAG_MAP -> value.isObject();
      case DEPENDENCIES ->
          value.isObject()
              && value.members().values().stream()
                  .allMatch(member -> !member.isArray() || fits(Form.NAMES, member));
      case NAMES ->
          value.isArray()
              && value.elements().stream().allMatch(name -> name.is(Constant.Kind.STRING));
      case NAMES_MAP ->
          value.isObject()
              && value.members().values().stream().allMatch(member -> fits(Form.NAMES, member));
      case TYPES ->
          (value.isArray() ? value.elements() : List.of(value))
              .stream()
                  .allMatch(
                      type ->
                          TYPES.stream()
                              .map(Constant::string)
                              .anyMatch(known -> known.equals(type.scalar())));
      case NUMBER -> number != null;
      case POSITIVE -> number != null && number.signum() > 0;
      case COUNT -> number != null && number.signum() >= 0 && number.scale() <= 0;
      case BOOLEAN -> value.is(Constant.Kind.BOOLEAN);
      case STRING, ANCHOR -> value.is(Constant.Kind.STRING);
      case ANY -> true;
    };
  }

  /** A row has a vocabulary, the first and last dialect, a form, and the names. */
  private static List<Keyword> table() {
    String rows =
        """
      core              DRAFT_4       DRAFT_2020_12 STRING            $schema $ref
      core              DRAFT_4       OPENAPI_3_0   STRING            id
      core              DRAFT_6       DRAFT_2020_12 STRING            $id
      core              DRAFT_7       DRAFT_2020_12 STRING            $comment
      core              DRAFT_4       DRAFT_2020_12 SCHEMA_MAP        definitions
      core              DRAFT_2019_09 DRAFT_2020_12 SCHEMA_MAP        $defs
      core              DRAFT_2019_09 DRAFT_2020_12 ANCHOR            $anchor
      core              DRAFT_2019_09 DRAFT_2020_12 FLAG_MAP          $vocabulary
      core              DRAFT_2019_09 DRAFT_2019_09 STRING            $recursiveRef
      core              DRAFT_2019_09 DRAFT_2019_09 BOOLEAN           $recursiveAnchor
      core              DRAFT_2020_12 DRAFT_2020_12 STRING            $dynamicRef
      core              DRAFT_2020_12 DRAFT_2020_12 ANCHOR            $dynamicAnchor
      applicator        DRAFT_4       DRAFT_2020_12 SCHEMAS           allOf anyOf oneOf
      applicator        DRAFT_4       DRAFT_2020_12 SCHEMA            not additionalProperties
      applicator        DRAFT_4       DRAFT_2020_12 SCHEMA_MAP        properties patternProperties
      applicator        DRAFT_4       DRAFT_2019_09 SCHEMA_OR_SCHEMAS items
      applicator        DRAFT_4       DRAFT_2019_09 SCHEMA            additionalItems
      applicator        DRAFT_4       DRAFT_7       DEPENDENCIES      dependencies
      applicator        DRAFT_6       DRAFT_2020_12 SCHEMA            contains propertyNames
      applicator        DRAFT_7       DRAFT_2020_12 SCHEMA            if then else
      applicator        DRAFT_2019_09 DRAFT_2020_12 SCHEMA_MAP        dependentSchemas
      applicator        DRAFT_2019_09 DRAFT_2019_09 SCHEMA            unevaluatedItems unevaluatedProperties
      applicator        DRAFT_2020_12 DRAFT_2020_12 SCHEMA            items
      applicator        DRAFT_2020_12 DRAFT_2020_12 SCHEMAS           prefixItems
      unevaluated       DRAFT_2020_12 DRAFT_2020_12 SCHEMA            unevaluatedItems unevaluatedProperties
      validation        DRAFT_4       DRAFT_2020_12 TYPES             type
      validation        DRAFT_4       DRAFT_2020_12 LIST              enum
      validation        DRAFT_4       DRAFT_2020_12 POSITIVE          multipleOf
      validation        DRAFT_4       DRAFT_2020_12 NUMBER            minimum maximum
      validation        DRAFT_4       DRAFT_2020_12 COUNT             minLength maxLength minItems maxItems minProperties maxProperties
      validation        DRAFT_4       DRAFT_2020_12 STRING            pattern
      validation        DRAFT_4       DRAFT_2020_12 BOOLEAN           uniqueItems
      validation        DRAFT_4       DRAFT_2020_12 NAMES             required
      validation        DRAFT_4       OPENAPI_3_0   BOOLEAN           exclusiveMinimum exclusiveMaximum
      validation        OPENAPI_3_0   OPENAPI_3_0   BOOLEAN           nullable
      validation        DRAFT_6       DRAFT_2020_12 NUMBER            exclusiveMinimum exclusiveMaximum
      validation        DRAFT_6       DRAFT_2020_12 ANY               const
      validation        DRAFT_2019_09 DRAFT_2020_12 COUNT             minContains maxContains
      validation        DRAFT_2019_09 DRAFT_2020_12 NAMES_MAP         dependentRequired
      meta-data         DRAFT_4       DRAFT_2020_12 STRING            title description
      meta-data         DRAFT_4       DRAFT_2020_12 ANY               default
      meta-data         DRAFT_6       DRAFT_2020_12 LIST              examples
      meta-data         DRAFT_7       DRAFT_2020_12 BOOLEAN           readOnly writeOnly
      meta-data         DRAFT_2019_09 DRAFT_2020_12 BOOLEAN           deprecated
      format            DRAFT_4       DRAFT_2019_09 STRING            format
      format-annotation DRAFT_2020_12 DRAFT_2020_12 STRING            format
      content           DRAFT_7       DRAFT_2020_12 STRING            contentEncoding contentMediaType
      content           DRAFT_2019_09 DRAFT_2020_12 SCHEMA            contentSchema
      """;
    List<Keyword> all = new ArrayList<>();
    for (String[] row : rows.lines().map(StringUtils::split).toList()) {
      for (int i = 4; i < row.length; i++) {
        all.add(
            new Keyword(
                row[i],
                Form.valueOf(row[3]),
                row[0],
                Draft.valueOf(row[1]),
                Draft.valueOf(row[2])));
      }
    }
    return List.copyOf(all);
  }
}
