package org.gsq;

import java.util.List;
import java.util.Optional;

/**
 * The node of a witness that answers a question about selections.
 *
 * @param path the labels that lead to it from the root
 * @param pointer the path as a JSON Pointer, if the question was about JSON documents
 * @param byFirst whether the first query selects it
 * @param bySecond whether the second query selects it
 */
public record SelectedNode(
    List<Label> path, Optional<String> pointer, boolean byFirst, boolean bySecond) {}
