package org.gsq.translator.internal.rdf;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gsq.internal.base.NameHashes;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.jspecify.annotations.Nullable;

/** Makes a data graph of triples. An RDF graph is a set, so a repeated triple counts once. */
final class TripleSink {
  /** The line of what is added next. */
  int line = 1;

  final Map<String, String> namespaces = new LinkedHashMap<>();

  private final GraphBuilder builder = new GraphBuilder();
  private final Object2IntMap<String> iris = NameHashes.table();
  private final Object2IntMap<String> blanks = NameHashes.table();
  private final BitSet isSubject = new BitSet();
  private final IntArrayList subjects = new IntArrayList();
  private final Int2ObjectMap<RdfTerm> spelt = new Int2ObjectOpenHashMap<>();
  private TripleSet known = new TripleSet();

  int iri(String name) {
    int node = iris.getOrDefault(name, -1);
    if (node < 0) {
      node = annotate(blank(), RdfData.ID, name);
      iris.put(name, node);
    }
    return node;
  }

  int blank() {
    return builder.node(line);
  }

  int blank(String label) {
    int node = blanks.getOrDefault(label, -1);
    if (node < 0) {
      node = blank();
      blanks.put(label, node);
    }
    return node;
  }

  void link(int subject, Constant predicate, int object) {
    if (known.add(subject, predicate, object, null)) {
      add(subject, predicate, object);
    }
  }

  /**
   * Adds a triple with a literal, whose language is also given as it is written. It throws an
   * {@link IllegalArgumentException} at a number past the limits.
   */
  void literal(int subject, Constant predicate, RdfTerm literal, String language) {
    if (!known.add(subject, predicate, -1, literal)) {
      return;
    }
    Constant typed = literal.isString() || !language.isEmpty() ? null : typedValue(literal);
    int node = builder.value(typed != null ? typed : Constant.string(literal.text()), line);
    if (typed != null) {
      spelt.put(node, literal);
    } else if (!literal.isString()) {
      annotate(
          node,
          language.isEmpty() ? RdfData.TYPE : RdfData.LANGUAGE,
          language.isEmpty() ? literal.datatype() : language);
    }
    add(subject, predicate, node);
  }

  /** Returns the number or boolean that the literal validly spells, if it does. */
  private static @Nullable Constant typedValue(RdfTerm literal) {
    try {
      Constant scalar = RdfData.scalar(RdfTerm.literal(literal.text().strip(), literal.datatype()));
      return scalar.kind() == Constant.Kind.STRING ? null : scalar;
    } catch (Undecided e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private void add(int subject, Constant predicate, int object) {
    if (!isSubject.get(subject)) {
      isSubject.set(subject);
      subjects.add(subject);
      builder.setLine(subject, line);
    }
    builder.edge(subject, predicate, object, 1, line);
  }

  private int annotate(int node, Constant symbol, String text) {
    builder.edge(node, symbol, builder.value(Constant.string(text), line), 1, line);
    return node;
  }

  /** Returns the graph, whose root is the resource with an IRI or else a fresh node. */
  DataGraph graph(String file, String base, @Nullable String iri) {
    int root = iri == null ? builder.node(1) : iris.getOrDefault(iri, -1);
    if (iri == null) {
      subjects.forEach((int subject) -> builder.edge(root, RdfData.GRAPH, subject, 1, 0));
    } else if (root < 0) {
      throw new InputError(
          file,
          "the root " + iri + " does not occur in the file" + Spelling.hint(iri, iris.keySet()));
    }
    // Building needs the room that these take.
    known = new TripleSet();
    iris.clear();
    blanks.clear();
    return RdfData.read(builder, root, subjects, spelt, new Prefixes(namespaces), base);
  }
}
