package org.gsq.internal.language.tree;

import org.gsq.internal.base.text.Position;
import org.jspecify.annotations.Nullable;

/** An {@code assert} line. */
public record Claim(
    @Nullable String name,
    boolean negated,
    Question question,
    boolean overJson,
    Position position) {}
