package org.gsq.translator.internal.jsonschema;

import java.util.Optional;
import org.gsq.translator.internal.json.JsonValue;

/** The kinds of document that hold schemas without being one. */
public enum Container {
  OPENAPI("an OpenAPI document", "/components/schemas/Name"),
  ASYNCAPI("an AsyncAPI document", "/components/schemas/Name"),
  CRD("a Kubernetes CustomResourceDefinition (CRD)", "/spec/versions/0/schema/openAPIV3Schema");

  public final String title;

  /** Where such a document mostly has its schemas. */
  final String usualFragment;

  Container(String title, String usualFragment) {
    this.title = title;
    this.usualFragment = usualFragment;
  }

  public static Optional<Container> of(JsonValue root) {
    // A document may name its own schema, for an editor.
    boolean document = root.get("$schema") == null || root.get("info") != null;
    if (document && (root.get("openapi") != null || root.get("swagger") != null)) {
      return Optional.of(OPENAPI);
    } else if (document && root.get("asyncapi") != null) {
      return Optional.of(ASYNCAPI);
    }
    JsonValue items = root.get("items");
    boolean definesResources =
        isCrd(root)
            || (items != null
                && items.isArray()
                && items.elements().stream().anyMatch(Container::isCrd));
    return definesResources ? Optional.of(CRD) : Optional.empty();
  }

  public static boolean isCrd(JsonValue value) {
    return value.text("kind").equals(Optional.of("CustomResourceDefinition"));
  }

  /** Returns the dialect of the document's schemas, unless it or they name another. */
  Draft draft(JsonValue root) {
    JsonValue version = root.get("openapi");
    return switch (this) {
      case ASYNCAPI -> Draft.DRAFT_7;
      case CRD -> Draft.OPENAPI_3_0;
      // YAML makes a number of a version that has one point and no quotes.
      case OPENAPI ->
          version == null
              ? Draft.DRAFT_4
              : version.toString().matches("\"?3(\\.0(\\D.*)?)?\"?")
                  ? Draft.OPENAPI_3_0
                  : Draft.DRAFT_2020_12;
    };
  }
}
