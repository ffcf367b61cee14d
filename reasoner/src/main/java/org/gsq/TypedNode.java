package org.gsq;

import java.util.List;

/**
 * A node of a graph, with the schema nodes that it conforms to among those that its place allows.
 *
 * @param node the node
 * @param path the labels of a shortest path to it
 * @param line the line on which it starts, or 0
 * @param types names such as {@code Paper.section}, or places in a JSON Schema; none if it does not
 *     conform
 */
public record TypedNode(int node, List<Label> path, int line, List<String> types) {}
