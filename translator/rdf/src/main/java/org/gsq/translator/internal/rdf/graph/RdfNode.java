package org.gsq.translator.internal.rdf.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * A term of a graph, with the triples that it is the subject of. Two nodes are equal if their terms
 * are. It changes only while its graph is built.
 */
public final class RdfNode {
  private static final Constant[] NO_PREDICATES = {};
  private static final RdfNode[] NO_OBJECTS = {};
  private static final int[] NO_LINES = {};

  private final RdfTerm term;
  private final int line;
  private Constant[] predicates = NO_PREDICATES;
  private RdfNode[] objects = NO_OBJECTS;
  private int[] lines = NO_LINES;
  private int size;

  public RdfNode(RdfTerm term, int line) {
    this.term = term;
    this.line = line;
  }

  /** Adds a triple, which must be new. */
  void add(Constant predicate, RdfNode object, int at) {
    if (size == objects.length) {
      reserve(Math.max(4, 2 * size));
    }
    predicates[size] = predicate;
    objects[size] = object;
    lines[size++] = at;
  }

  void reserve(int room) {
    predicates = Arrays.copyOf(predicates, room);
    objects = Arrays.copyOf(objects, room);
    lines = Arrays.copyOf(lines, room);
  }

  public RdfTerm term() {
    return term;
  }

  /** Returns the line of its first triple, or 0. */
  public int line() {
    return line;
  }

  /** Returns how many triples it is the subject of. */
  public int size() {
    return size;
  }

  public Constant predicate(int triple) {
    return predicates[triple];
  }

  public RdfNode object(int triple) {
    return objects[triple];
  }

  public int line(int triple) {
    return lines[triple];
  }

  public List<RdfNode> objects(Constant predicate) {
    List<RdfNode> found = List.of();
    int hash = predicate.hashCode();
    for (int i = 0; i < size; i++) {
      if (predicates[i].hashCode() == hash && predicates[i].equals(predicate)) {
        found = found.isEmpty() ? new ArrayList<>(2) : found;
        found.add(objects[i]);
      }
    }
    return found;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RdfNode that && term.equals(that.term);
  }

  @Override
  public int hashCode() {
    return term.hashCode();
  }
}
