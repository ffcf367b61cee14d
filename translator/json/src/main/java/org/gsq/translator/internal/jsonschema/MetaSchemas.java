package org.gsq.translator.internal.jsonschema;

import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gsq.translator.internal.jsonschema.Keyword.Form;

/**
 * The meta-schemas of the drafts and of their vocabularies, so that a reference to one needs no
 * network. They are generated from the table of keywords, and accept what the published ones do.
 */
final class MetaSchemas {
  private static final Pattern VOCABULARY = Pattern.compile("(.*/)meta/([a-z-]+)");

  private final Draft draft;
  private final String definitions;
  private final String schema;

  private MetaSchemas(Draft draft) {
    this.draft = draft;
    this.definitions = draft.isFrom(Draft.DRAFT_2019_09) ? "$defs" : "definitions";
    this.schema =
        switch (draft) {
          case DRAFT_2020_12 -> "{'$dynamicRef':'#meta'}";
          case DRAFT_2019_09 -> "{'$recursiveRef':'#'}";
          default -> "{'$ref':'#'}";
        };
  }

  /** Returns the text of the meta-schema at a URI, if it is one of those. */
  static Optional<String> at(String uri) {
    Matcher part = VOCABULARY.matcher(uri);
    String vocabulary = part.matches() ? part.group(2) : "";
    return Draft.at(vocabulary.isEmpty() ? uri : part.group(1) + "schema")
        .filter(draft -> uri.contains("json-schema.org"))
        .flatMap(draft -> new MetaSchemas(draft).text(vocabulary));
  }

  private Optional<String> text(String vocabulary) {
    StringJoiner properties = new StringJoiner(",\n");
    Keyword.ALL.stream()
        .filter(
            keyword ->
                keyword.isIn(draft)
                    && (vocabulary.isEmpty() || keyword.vocabulary().equals(vocabulary)))
        .forEach(keyword -> properties.add("'" + keyword.name() + "':" + of(keyword)));
    if (properties.length() == 0) {
      return Optional.empty();
    } else if (vocabulary.isEmpty() && draft.isFrom(Draft.DRAFT_2019_09)) {
      properties.add("'dependencies':" + of(Form.DEPENDENCIES));
    }
    String head =
        switch (draft) {
          case DRAFT_2020_12 -> "'$dynamicAnchor':'meta','type':['object','boolean']";
          case DRAFT_2019_09 -> "'$recursiveAnchor':true,'type':['object','boolean']";
          case DRAFT_4 ->
              "'type':'object','dependencies':{'exclusiveMinimum':['minimum'],'exclusiveMaximum':['maximum']}";
          default -> "'type':['object','boolean']";
        };
    // Other schemas refer to these by name.
    String count = draft == Draft.DRAFT_4 ? "positiveInteger" : "nonNegativeInteger";
    String shared =
        "'%s':%s,'%1$sDefault0':%2$s,'stringArray':%s,'schemaArray':%s,'simpleTypes':{'enum':['%s']}"
            .formatted(
                count,
                of(Form.COUNT),
                of(Form.NAMES),
                of(Form.SCHEMAS),
                String.join("','", Keyword.TYPES));
    return Optional.of(
        "{'$schema':'%s',%s,\n'%s':{%s},\n'properties':{\n%s}}"
            .formatted(draft.uri, head, definitions, shared, properties)
            .replace('\'', '"'));
  }

  private String of(Keyword keyword) {
    if (keyword.name().equals("enum") && !draft.isFrom(Draft.DRAFT_2019_09)) {
      return "{'type':'array','minItems':1,'uniqueItems':true}";
    } else if (keyword.name().equals("$id") && draft.isFrom(Draft.DRAFT_2019_09)) {
      return "{'type':'string','pattern':'^[^#]*#?$'}";
    }
    boolean switchable = draft == Draft.DRAFT_4 && keyword.name().startsWith("additional");
    return switchable ? either(of(Form.BOOLEAN), schema) : of(keyword.form());
  }

  private String of(Form form) {
    String type = "{'$ref':'#/" + definitions + "/simpleTypes'}";
    return switch (form) {
      case SCHEMA -> schema;
      case SCHEMAS -> "{'type':'array','minItems':1,'items':" + schema + "}";
      case SCHEMA_OR_SCHEMAS -> either(schema, of(Form.SCHEMAS));
      case SCHEMA_MAP -> mapOf(schema);
      case DEPENDENCIES -> mapOf(either(schema, of(Form.NAMES)));
      case NAMES ->
          "{'type':'array','uniqueItems':true,'items':{'type':'string'},'minItems':"
              + (draft == Draft.DRAFT_4 ? 1 : 0)
              + "}";
      case NAMES_MAP -> mapOf(of(Form.NAMES));
      case TYPES ->
          either(type, "{'type':'array','minItems':1,'uniqueItems':true,'items':" + type + "}");
      case NUMBER -> "{'type':'number'}";
      case POSITIVE -> "{'type':'number','not':{'maximum':0}}";
      case COUNT -> "{'type':'integer','minimum':0}";
      case BOOLEAN -> "{'type':'boolean'}";
      case STRING -> "{'type':'string'}";
      case ANCHOR ->
          "{'type':'string','pattern':'"
              + (draft == Draft.DRAFT_2020_12 ? "^[A-Za-z_][-.\\\\w]*$" : "^[A-Za-z][-.:\\\\w]*$")
              + "'}";
      case FLAG_MAP -> mapOf(of(Form.BOOLEAN));
      case LIST -> "{'type':'array'}";
      case ANY -> "{}";
    };
  }

  private static String either(String first, String second) {
    return "{'anyOf':[" + first + "," + second + "]}";
  }

  private static String mapOf(String values) {
    return "{'type':'object','additionalProperties':" + values + "}";
  }
}
