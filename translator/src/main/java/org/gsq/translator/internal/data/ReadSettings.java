package org.gsq.translator.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * All that decides which graphs some bytes are read as.
 *
 * @param syntax the format of all input; without one, each file tells its own
 * @param root the root of RDF; without one, that is a fresh node
 * @param typed whether XML text that spells a number or boolean is one
 * @param namespaces whether XML names keep their namespaces
 */
public record ReadSettings(
    @Nullable Syntax syntax, @Nullable String root, boolean typed, boolean namespaces) {
  public static final ReadSettings DEFAULT = new ReadSettings(null, null, false, false);

  /** Returns the settings as text, which is the same for those that read alike. */
  String text() {
    return (syntax == null ? "" : syntax.name())
        + (typed ? "+typed" : "")
        + (namespaces ? "+namespaces" : "")
        + (root == null ? "" : " " + root);
  }
}
