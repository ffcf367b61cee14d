package org.gsq.internal.logic.schema;

import java.util.Map;

/**
 * What a schema language knows about a broken rule, beyond the path to it.
 *
 * @param place the offending part of the data, in the language's own words
 * @param fields further facts by name, for programs to read
 * @param own what the language keeps for its {@code Domain}'s report
 */
public record Facts(String place, Map<String, String> fields, Object own) {}
