package org.gsq.translator.internal.jsonschema;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dialects, oldest first. */
enum Draft {
  DRAFT_4("draft 4", "http://json-schema.org/draft-04/schema"),
  /** The schemas of OpenAPI 3.0: draft 4 with {@code nullable}. */
  OPENAPI_3_0("OpenAPI 3.0", "https://spec.openapis.org/oas/3.0/schema"),
  DRAFT_6("draft 6", "http://json-schema.org/draft-06/schema"),
  DRAFT_7("draft 7", "http://json-schema.org/draft-07/schema"),
  DRAFT_2019_09("draft 2019-09", "https://json-schema.org/draft/2019-09/schema"),
  DRAFT_2020_12("draft 2020-12", "https://json-schema.org/draft/2020-12/schema");

  private static final Pattern VERSION =
      Pattern.compile(
          "//(?:www\\.)?json-schema\\.org/draft[-/]0?([467]|2019-09|2020-12)/(?:hyper-)?schema(?:\\.json)?/?");

  final String title;
  final String uri;

  Draft(String title, String uri) {
    this.title = title;
    this.uri = uri;
  }

  /**
   * Returns the dialect whose meta-schema is at a URI, over either scheme and with or without a
   * fragment.
   */
  static Optional<Draft> at(String uri) {
    String plain = plain(uri);
    return Arrays.stream(values()).filter(draft -> draft.uri.endsWith(":" + plain)).findFirst();
  }

  /**
   * Returns the dialect that a {@code $schema} names, or on which the dialect that it names builds.
   */
  static Optional<Draft> named(String uri) {
    String plain = plain(uri);
    Matcher version = VERSION.matcher(plain);
    if (version.matches()) {
      return Optional.of(valueOf("DRAFT_" + version.group(1).replace('-', '_')));
    } else if (plain.matches("//spec\\.openapis\\.org/oas/3\\.[1-9]/dialect.*")) {
      return Optional.of(DRAFT_2020_12);
    }
    return plain.endsWith("com.snowplowanalytics.self-desc/schema/jsonschema/1-0-0")
        ? Optional.of(DRAFT_4)
        : at(uri);
  }

  private static String plain(String uri) {
    return Uris.withoutFragment(uri.strip()).replaceFirst("^https?:", "");
  }

  boolean isFrom(Draft other) {
    return compareTo(other) >= 0;
  }

  String idKeyword() {
    return isFrom(DRAFT_6) ? "$id" : "id";
  }
}
