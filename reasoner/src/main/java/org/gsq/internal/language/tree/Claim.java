package org.gsq.internal.language.tree;

import org.gsq.internal.base.text.Position;
import org.gsq.internal.domain.Domain;
import org.jspecify.annotations.Nullable;

/** An {@code assert} line. */
public record Claim(
    @Nullable String name, boolean negated, Question question, Domain domain, Position position) {}
