package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;
import static org.gsq.translator.internal.jsonschema.Draft.DRAFT_2019_09;
import static org.gsq.translator.internal.jsonschema.Draft.DRAFT_2020_12;
import static org.gsq.translator.internal.jsonschema.Draft.DRAFT_4;
import static org.gsq.translator.internal.jsonschema.Draft.DRAFT_6;
import static org.gsq.translator.internal.jsonschema.Draft.DRAFT_7;
import static org.gsq.translator.internal.jsonschema.Draft.OPENAPI_3_0;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
          "example",
          "externalDocs",
          "xml",
          "self",
          "links",
          "href",
          "errorMessage",
          "defaultSnippets",
          "markdownDescription",
          "enumDescriptions",
          "markdownEnumDescriptions",
          "enumNames",
          "deprecationMessage");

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

  private static List<Keyword> table() {
    List<Keyword> all = new ArrayList<>();
    add(all, "core", DRAFT_4, DRAFT_2020_12, Form.STRING, "$schema $ref");
    add(all, "core", DRAFT_4, OPENAPI_3_0, Form.STRING, "id");
    add(all, "core", DRAFT_6, DRAFT_2020_12, Form.STRING, "$id");
    add(all, "core", DRAFT_7, DRAFT_2020_12, Form.STRING, "$comment");
    add(all, "core", DRAFT_4, DRAFT_2020_12, Form.SCHEMA_MAP, "definitions");
    add(all, "core", DRAFT_2019_09, DRAFT_2020_12, Form.SCHEMA_MAP, "$defs");
    add(all, "core", DRAFT_2019_09, DRAFT_2020_12, Form.ANCHOR, "$anchor");
    add(all, "core", DRAFT_2019_09, DRAFT_2020_12, Form.FLAG_MAP, "$vocabulary");
    add(all, "core", DRAFT_2019_09, DRAFT_2019_09, Form.STRING, "$recursiveRef");
    add(all, "core", DRAFT_2019_09, DRAFT_2019_09, Form.BOOLEAN, "$recursiveAnchor");
    add(all, "core", DRAFT_2020_12, DRAFT_2020_12, Form.STRING, "$dynamicRef");
    add(all, "core", DRAFT_2020_12, DRAFT_2020_12, Form.ANCHOR, "$dynamicAnchor");
    add(all, "applicator", DRAFT_4, DRAFT_2020_12, Form.SCHEMAS, "allOf anyOf oneOf");
    add(all, "applicator", DRAFT_4, DRAFT_2020_12, Form.SCHEMA, "not additionalProperties");
    add(all, "applicator", DRAFT_4, DRAFT_2020_12, Form.SCHEMA_MAP, "properties patternProperties");
    add(all, "applicator", DRAFT_4, DRAFT_2019_09, Form.SCHEMA_OR_SCHEMAS, "items");
    add(all, "applicator", DRAFT_4, DRAFT_2019_09, Form.SCHEMA, "additionalItems");
    add(all, "applicator", DRAFT_4, DRAFT_7, Form.DEPENDENCIES, "dependencies");
    add(all, "applicator", DRAFT_6, DRAFT_2020_12, Form.SCHEMA, "contains propertyNames");
    add(all, "applicator", DRAFT_7, DRAFT_2020_12, Form.SCHEMA, "if then else");
    add(all, "applicator", DRAFT_2019_09, DRAFT_2020_12, Form.SCHEMA_MAP, "dependentSchemas");
    add(
        all,
        "applicator",
        DRAFT_2019_09,
        DRAFT_2019_09,
        Form.SCHEMA,
        "unevaluatedItems unevaluatedProperties");
    add(all, "applicator", DRAFT_2020_12, DRAFT_2020_12, Form.SCHEMA, "items");
    add(all, "applicator", DRAFT_2020_12, DRAFT_2020_12, Form.SCHEMAS, "prefixItems");
    add(
        all,
        "unevaluated",
        DRAFT_2020_12,
        DRAFT_2020_12,
        Form.SCHEMA,
        "unevaluatedItems unevaluatedProperties");
    add(all, "validation", DRAFT_4, DRAFT_2020_12, Form.TYPES, "type");
    add(all, "validation", DRAFT_4, DRAFT_2020_12, Form.LIST, "enum");
    add(all, "validation", DRAFT_4, DRAFT_2020_12, Form.POSITIVE, "multipleOf");
    add(all, "validation", DRAFT_4, DRAFT_2020_12, Form.NUMBER, "minimum maximum");
    add(
        all,
        "validation",
        DRAFT_4,
        DRAFT_2020_12,
        Form.COUNT,
        "minLength maxLength minItems maxItems minProperties maxProperties");
    add(all, "validation", DRAFT_4, DRAFT_2020_12, Form.STRING, "pattern");
    add(all, "validation", DRAFT_4, DRAFT_2020_12, Form.BOOLEAN, "uniqueItems");
    add(all, "validation", DRAFT_4, DRAFT_2020_12, Form.NAMES, "required");
    add(all, "validation", DRAFT_4, OPENAPI_3_0, Form.BOOLEAN, "exclusiveMinimum exclusiveMaximum");
    add(all, "validation", OPENAPI_3_0, OPENAPI_3_0, Form.BOOLEAN, "nullable");
    add(
        all,
        "validation",
        DRAFT_6,
        DRAFT_2020_12,
        Form.NUMBER,
        "exclusiveMinimum exclusiveMaximum");
    add(all, "validation", DRAFT_6, DRAFT_2020_12, Form.ANY, "const");
    add(all, "validation", DRAFT_2019_09, DRAFT_2020_12, Form.COUNT, "minContains maxContains");
    add(all, "validation", DRAFT_2019_09, DRAFT_2020_12, Form.NAMES_MAP, "dependentRequired");
    add(all, "meta-data", DRAFT_4, DRAFT_2020_12, Form.STRING, "title description");
    add(all, "meta-data", DRAFT_4, DRAFT_2020_12, Form.ANY, "default");
    add(all, "meta-data", DRAFT_6, DRAFT_2020_12, Form.LIST, "examples");
    add(all, "meta-data", DRAFT_7, DRAFT_2020_12, Form.BOOLEAN, "readOnly writeOnly");
    add(all, "meta-data", DRAFT_2019_09, DRAFT_2020_12, Form.BOOLEAN, "deprecated");
    add(all, "format", DRAFT_4, DRAFT_2019_09, Form.STRING, "format");
    add(all, "format-annotation", DRAFT_2020_12, DRAFT_2020_12, Form.STRING, "format");
    add(all, "content", DRAFT_7, DRAFT_2020_12, Form.STRING, "contentEncoding contentMediaType");
    add(all, "content", DRAFT_2019_09, DRAFT_2020_12, Form.SCHEMA, "contentSchema");
    return List.copyOf(all);
  }

  private static void add(
      List<Keyword> all, String vocabulary, Draft first, Draft last, Form form, String names) {
    Arrays.stream(names.split(" "))
        .forEach(name -> all.add(new Keyword(name, form, vocabulary, first, last)));
  }
}
