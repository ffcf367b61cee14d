package org.gsq;

/** A version of JSON Schema. */
public enum Dialect {
  /** Draft 4, except that 1.0 counts as an integer. */
  DRAFT_4,
  /** Draft 6. */
  DRAFT_6,
  /** Draft 7. */
  DRAFT_7,
  /** Draft 2019-09. */
  DRAFT_2019_09,
  /** Draft 2020-12. */
  DRAFT_2020_12,
  /** The schemas of OpenAPI 3.0: draft 4 with {@code nullable}. */
  OPENAPI_3_0
}
