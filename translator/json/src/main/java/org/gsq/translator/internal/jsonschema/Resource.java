package org.gsq.translator.internal.jsonschema;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.gsq.translator.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * A schema that has a URI of its own, with the anchors within it. Resources compare by identity.
 */
final class Resource {
  /** The name under which a {@code $recursiveAnchor} counts as a dynamic anchor. */
  static final String RECURSIVE = "";

  /** The vocabulary that is left out where a meta-schema asks for formats to be enforced. */
  static final String MERE_FORMATS = "format-annotation";

  final String uri;
  final JsonValue root;
  final Draft draft;

  /** The vocabularies that a custom meta-schema leaves out. */
  final Set<String> without;

  final Map<String, JsonValue> anchors;
  final Map<String, JsonValue> dynamicAnchors;

  /**
   * The resource as it is at its root, which is this one unless a part of it has changed dialect.
   */
  final Resource whole;

  Resource(String uri, JsonValue root, Draft draft, Set<String> without) {
    this(uri, root, draft, without, null);
  }

  private Resource(
      String uri, JsonValue root, Draft draft, Set<String> without, @Nullable Resource whole) {
    this.uri = uri;
    this.root = root;
    this.draft = draft;
    this.without = without;
    this.whole = whole == null ? this : whole;
    this.anchors = whole == null ? new HashMap<>() : whole.anchors;
    this.dynamicAnchors = whole == null ? new HashMap<>() : whole.dynamicAnchors;
  }

  /** Returns the same resource for a part of it that is in another dialect. */
  Resource inDialect(Draft other, Set<String> otherWithout) {
    return other == draft && otherWithout.equals(without)
        ? this
        : new Resource(uri, root, other, otherWithout, whole);
  }
}
