package org.gsq.translator.internal.rdf.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.label.Constant;

/** An RDF graph, with indexes that are made when they are first wanted. It is safe to share. */
public final class RdfGraph {
  private final List<RdfNode> subjects;
  private final Lazy<Map<RdfTerm, RdfNode>> byTerm;
  private final Map<Constant, Map<RdfNode, List<RdfNode>>> inverses = new ConcurrentHashMap<>();
  private final Map<RdfTerm, Set<RdfNode>> subclasses = new ConcurrentHashMap<>();

  RdfGraph(List<RdfNode> subjects) {
    this.subjects = subjects;
    this.byTerm =
        new Lazy<>(() -> subjects.stream().collect(Collectors.toMap(RdfNode::term, node -> node)));
  }

  public static RdfGraph of(Set<Triple> triples) {
    Map<RdfTerm, RdfNode> nodes = new HashMap<>();
    Function<RdfTerm, RdfNode> node =
        term -> nodes.computeIfAbsent(term, key -> new RdfNode(term, 0));
    List<RdfNode> subjects = new ArrayList<>();
    for (Triple triple : triples) {
      RdfNode subject = node.apply(triple.subject());
      if (subject.size() == 0) {
        subjects.add(subject);
      }
      subject.add(triple.predicate(), node.apply(triple.object()), 0);
    }
    return new RdfGraph(subjects);
  }

  public List<RdfNode> subjects() {
    return subjects;
  }

  /** Returns the subjects and the objects. */
  public Set<RdfNode> nodes() {
    Set<RdfNode> all = new LinkedHashSet<>(subjects);
    subjects.forEach(
        subject -> IntStream.range(0, subject.size()).forEach(i -> all.add(subject.object(i))));
    return all;
  }

  /** Returns the node for a term, which need not occur in the graph. */
  public RdfNode node(RdfTerm term) {
    RdfNode known = byTerm.get().get(term);
    return known != null ? known : new RdfNode(term, 0);
  }

  /** Returns the objects of a predicate, each with its subjects. */
  public Map<RdfNode, List<RdfNode>> inverse(Constant predicate) {
    return inverses.computeIfAbsent(
        predicate,
        key -> {
          Map<RdfNode, List<RdfNode>> index = new LinkedHashMap<>();
          for (RdfNode subject : subjects) {
            for (RdfNode object : subject.objects(predicate)) {
              index.computeIfAbsent(object, absent -> new ArrayList<>(1)).add(subject);
            }
          }
          return index;
        });
  }

  private Set<RdfNode> subclasses(RdfTerm type) {
    return subclasses.computeIfAbsent(
        type,
        key ->
            new LinkedHashSet<>(
                Components.reach(
                    List.of(new RdfNode(type, 0)),
                    above -> inverse(Rdf.SUBCLASS_OF).getOrDefault(above, List.of()))));
  }

  /** Returns the instances of a class and of its subclasses. */
  public Set<RdfNode> instances(RdfTerm type) {
    Set<RdfNode> found = new LinkedHashSet<>();
    subclasses(type)
        .forEach(below -> found.addAll(inverse(Rdf.TYPE).getOrDefault(below, List.of())));
    return found;
  }

  public boolean isInstance(RdfNode node, RdfTerm type) {
    return !Collections.disjoint(subclasses(type), node.objects(Rdf.TYPE));
  }
}
