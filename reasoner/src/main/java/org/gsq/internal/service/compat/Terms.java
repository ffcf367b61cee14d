package org.gsq.internal.service.compat;

import org.gsq.internal.service.question.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison asks.
 *
 * @param declaredOnly whether data keeps to the declared fields, or null to leave that to the kind
 *     of document
 * @param tolerant whether the side that takes the data ignores the fields that it does not declare
 */
public record Terms(
    Settings settings,
    boolean backward,
    boolean forward,
    @Nullable Boolean declaredOnly,
    boolean tolerant) {}
