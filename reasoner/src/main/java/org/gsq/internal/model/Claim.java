package org.gsq.internal.model;

import org.gsq.internal.text.Position;
import org.jspecify.annotations.Nullable;

/** An {@code assert} line. */
public record Claim(
    @Nullable String name,
    boolean negated,
    Question question,
    boolean overJson,
    Position position) {}
