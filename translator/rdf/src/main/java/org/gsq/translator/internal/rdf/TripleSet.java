package org.gsq.translator.internal.rdf;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.gsq.internal.base.NameHashes;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.jspecify.annotations.Nullable;

/**
 * The triples that have been read. Files mostly keep those of a subject together, so a subject's
 * few are searched one by one, and only the rest are hashed.
 */
final class TripleSet {
  private static final int FEW = 24;

  private record Key(int subject, Constant predicate, int object, @Nullable RdfTerm literal) {
    @Override
    public int hashCode() {
      return HashCommon.mix(
          31 * (31 * subject + predicate.hashCode())
              + (literal == null
                  ? object
                  : NameHashes.hash(literal.text()) + literal.language().hashCode()));
    }
  }

  /** By subject: how many of its triples are chained, and the last of those. */
  private final IntArrayList counts = new IntArrayList();

  private final IntArrayList lasts = new IntArrayList();

  // By chained triple.
  private final IntArrayList earlier = new IntArrayList();
  private final IntArrayList objects = new IntArrayList();
  private final List<Constant> predicates = new ArrayList<>();
  private final List<@Nullable RdfTerm> literals = new ArrayList<>();

  private final Set<Key> others = new ObjectOpenHashSet<>();

  /** Adds a triple, whose object is a node or else a literal, and tells whether it is new. */
  boolean add(int subject, Constant predicate, int object, @Nullable RdfTerm literal) {
    while (counts.size() <= subject) {
      counts.add(0);
      lasts.add(-1);
    }
    for (int at = lasts.getInt(subject); at >= 0; at = earlier.getInt(at)) {
      if (objects.getInt(at) == object
          && predicates.get(at).equals(predicate)
          && Objects.equals(literals.get(at), literal)) {
        return false;
      }
    }
    if (counts.getInt(subject) == FEW) {
      return others.add(new Key(subject, predicate, object, literal));
    }
    counts.set(subject, counts.getInt(subject) + 1);
    earlier.add(lasts.set(subject, objects.size()));
    objects.add(object);
    predicates.add(predicate);
    literals.add(literal);
    return true;
  }
}
