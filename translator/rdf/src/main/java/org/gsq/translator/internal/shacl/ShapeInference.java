package org.gsq.translator.internal.shacl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.spi.SchemaLanguage;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Triple;
import org.gsq.translator.internal.rdf.graph.TurtleWriter;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.jspecify.annotations.Nullable;

/**
 * Learns a shape for each class of some graphs, and one for the subjects of each predicate that
 * nodes without a class have.
 */
final class ShapeInference implements SchemaLanguage.Inference {
  private static final String NAMESPACE = "http://example.org/shapes#";

  /** What has been seen of one predicate at the focus nodes of one shape. */
  private static final class Values {
    long users;
    int most;
    final Set<RdfTerm.Kind> kinds = EnumSet.noneOf(RdfTerm.Kind.class);
    final Set<String> datatypes = new TreeSet<>();
    boolean illFormed;

    /** The classes that every value has, or null before the first. */
    @Nullable Set<RdfTerm> classes;

    void add(List<RdfNode> values) {
      users++;
      most = Math.max(most, values.size());
      for (RdfNode value : values) {
        kinds.add(value.term().kind());
        if (value.term().isLiteral()) {
          datatypes.add(value.term().datatype());
          illFormed |= !Xsd.isWellFormed(value.term());
        }
        if (classes == null) {
          classes = new LinkedHashSet<>(types(value));
        } else if (!classes.isEmpty()) {
          classes.retainAll(types(value));
        }
      }
    }
  }

  private static final class Focus {
    long nodes;
    final Map<String, Values> byPredicate = new TreeMap<>();
  }

  private final Map<String, Focus> classes = new TreeMap<>();
  private final Map<String, Focus> predicates = new TreeMap<>();
  private final Set<String> untyped = new TreeSet<>();
  private final Set<Triple> triples = new LinkedHashSet<>();
  private Prefixes prefixes = Prefixes.NONE;
  private int blanks;

  private static List<RdfTerm> types(RdfNode node) {
    return node.objects(Rdf.TYPE).stream().map(RdfNode::term).filter(RdfTerm::isIri).toList();
  }

  @Override
  public void add(DataGraph graph) {
    RdfData data = RdfData.of(graph);
    prefixes = prefixes.and(data.prefixes());
    for (RdfNode node : data.graph().subjects()) {
      Map<String, List<RdfNode>> values = new HashMap<>();
      IntStream.range(0, node.size())
          .filter(i -> !node.predicate(i).equals(Rdf.TYPE))
          .forEach(
              i ->
                  values
                      .computeIfAbsent(node.predicate(i).text(), key -> new ArrayList<>())
                      .add(node.object(i)));
      // A target selects the instances of subclasses too.
      for (RdfNode type :
          Components.reach(node.objects(Rdf.TYPE), below -> below.objects(Rdf.SUBCLASS_OF))) {
        if (type.term().isIri()) {
          note(classes, type.term().text(), values);
        }
      }
      values.forEach((predicate, own) -> note(predicates, predicate, Map.of(predicate, own)));
      if (types(node).isEmpty()) {
        untyped.addAll(values.keySet());
      }
    }
  }

  private static void note(
      Map<String, Focus> shapes, String name, Map<String, List<RdfNode>> values) {
    Focus focus = shapes.computeIfAbsent(name, key -> new Focus());
    focus.nodes++;
    values.forEach(
        (predicate, own) ->
            focus.byPredicate.computeIfAbsent(predicate, key -> new Values()).add(own));
  }

  @Override
  public Optional<String> text(String fileName) {
    if (!Source.extension(fileName).equals("ttl")) {
      return Optional.empty();
    }
    triples.clear();
    Set<String> names = new HashSet<>();
    classes.forEach((type, focus) -> write("targetClass", type, focus, names));
    untyped.forEach(
        predicate ->
            write("targetSubjectsOf", predicate, requireNonNull(predicates.get(predicate)), names));
    return Optional.of(
        new TurtleWriter(
                RdfGraph.of(triples),
                Prefixes.USUAL.and(prefixes).and(new Prefixes(Map.of("shape", NAMESPACE))),
                List.of())
            .text());
  }

  private void write(String target, String iri, Focus focus, Set<String> names) {
    String stem = StringUtils.capitalize(Prefixes.localName(iri).replaceAll("\\W", "_")) + "Shape";
    String name = stem;
    for (int i = 2; !names.add(name); i++) {
      name = stem + i;
    }
    RdfTerm shape = RdfTerm.iri(NAMESPACE + name);
    triples.add(new Triple(shape, Rdf.TYPE, ShaclTerms.of("NodeShape")));
    add(shape, target, RdfTerm.iri(iri));
    focus.byPredicate.forEach(
        (predicate, values) -> {
          RdfTerm property = blank();
          add(shape, "property", property);
          add(property, "path", RdfTerm.iri(predicate));
          if (values.users == focus.nodes && target.equals("targetClass")) {
            add(property, "minCount", RdfTerm.literal("1", Xsd.INTEGER));
          }
          if (values.most == 1) {
            add(property, "maxCount", RdfTerm.literal("1", Xsd.INTEGER));
          }
          describe(property, values);
        });
  }

  private void describe(RdfTerm property, Values values) {
    if (values.kinds.equals(Set.of(RdfTerm.Kind.LITERAL))
        && !values.illFormed
        && values.datatypes.size() == 1) {
      add(property, "datatype", RdfTerm.iri(values.datatypes.iterator().next()));
    } else if (values.kinds.size() < RdfTerm.Kind.values().length) {
      add(
          property,
          "nodeKind",
          ShaclTerms.of(
              Stream.of(RdfTerm.Kind.BLANK, RdfTerm.Kind.IRI, RdfTerm.Kind.LITERAL)
                  .filter(values.kinds::contains)
                  .map(
                      kind ->
                          kind == RdfTerm.Kind.BLANK
                              ? "BlankNode"
                              : kind == RdfTerm.Kind.IRI ? "IRI" : "Literal")
                  .collect(Collectors.joining("Or"))));
    }
    requireNonNull(values.classes).forEach(type -> add(property, "class", type));
  }

  private RdfTerm blank() {
    return RdfTerm.blank("s" + blanks++, "");
  }

  private void add(RdfTerm subject, String name, RdfTerm object) {
    triples.add(new Triple(subject, Constant.symbol(ShaclTerms.NAMESPACE + name), object));
  }
}
