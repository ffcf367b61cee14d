package org.gsq.translator.internal.jsonschema;

import java.util.Arrays;
import java.util.Optional;

/** The dialects, oldest first. */
enum Draft {
  DRAFT_4("http://json-schema.org/draft-04/schema"),
  /** The schemas of OpenAPI 3.0: draft 4 with {@code nullable}. */
  OPENAPI_3_0("https://spec.openapis.org/oas/3.0/schema"),
  DRAFT_6("http://json-schema.org/draft-06/schema"),
  DRAFT_7("http://json-schema.org/draft-07/schema"),
  DRAFT_2019_09("https://json-schema.org/draft/2019-09/schema"),
  DRAFT_2020_12("https://json-schema.org/draft/2020-12/schema");

  final String uri;

  Draft(String uri) {
    this.uri = uri;
  }

  /**
   * Returns the dialect that a {@code $schema} names, over either scheme and with or without a
   * fragment.
   */
  static Optional<Draft> named(String uri) {
    String plain = uri.replaceFirst("^https?:", "").replaceFirst("#.*", "");
    if (plain.startsWith("//spec.openapis.org/oas/3.1/dialect")) {
      return Optional.of(DRAFT_2020_12);
    }
    return Arrays.stream(values()).filter(draft -> draft.uri.endsWith(":" + plain)).findFirst();
  }

  boolean isFrom(Draft other) {
    return compareTo(other) >= 0;
  }

  String idKeyword() {
    return isFrom(DRAFT_6) ? "$id" : "id";
  }
}
