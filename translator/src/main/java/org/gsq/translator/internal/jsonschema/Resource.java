package org.gsq.translator.internal.jsonschema;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.gsq.translator.internal.data.JsonValue;

/**
 * A schema that has a URI of its own, with the anchors within it. Resources compare by identity.
 */
final class Resource {
  /** The name under which a {@code $recursiveAnchor} counts as a dynamic anchor. */
  static final String RECURSIVE = "";

  final String uri;
  final JsonValue root;
  final Draft draft;

  /** The vocabularies that a custom meta-schema leaves out. */
  final Set<String> without;

  final Map<String, JsonValue> anchors = new HashMap<>();
  final Map<String, JsonValue> dynamicAnchors = new HashMap<>();

  Resource(String uri, JsonValue root, Draft draft, Set<String> without) {
    this.uri = uri;
    this.root = root;
    this.draft = draft;
    this.without = without;
  }
}
