package org.gsq.translator.internal.rdf.graph;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;

/**
 * The RDF behind a data graph, which keeps it as its attachment.
 *
 * <p>Questions about RDF range over <i>views</i>. A view is the graph that the reader makes, with
 * nothing lost: a number or truth value also has its {@code @type} and {@code @text}, a date or
 * time has its {@code @value} on the {@link Timeline}, and the root leads to every subject even if
 * it is a focus node.
 */
public final class RdfData {
  public static final Constant GRAPH = Constant.symbol("@graph");
  public static final Constant ID = Constant.symbol("@id");
  public static final Constant TYPE = Constant.symbol("@type");
  public static final Constant LANGUAGE = Constant.symbol("@language");
  public static final Constant TEXT = Constant.symbol("@text");
  public static final Constant VALUE = Constant.symbol("@value");

  /** The root of a graph that has no focus node. */
  public static final RdfTerm NO_FOCUS = RdfTerm.blank("root", "");

  /**
   * The graph, the node at the root, and the node for each number of the data graph that is a term.
   */
  private record Contents(RdfGraph graph, RdfNode focus, IntFunction<RdfNode> nodes) {}

  private final Lazy<Contents> contents;
  private final Prefixes prefixes;
  private final List<String> comments;
  private final Lazy<DataGraph> view;

  private RdfData(
      Supplier<Contents> contents,
      Prefixes prefixes,
      List<String> comments,
      Function<RdfData, DataGraph> view) {
    this.contents = new Lazy<>(contents);
    this.prefixes = prefixes;
    this.comments = comments;
    this.view = new Lazy<>(() -> view.apply(this));
  }

  public static RdfData of(DataGraph graph) {
    return graph.attachment(RdfData.class).orElseThrow();
  }

  /**
   * Builds the graph of a reader.
   *
   * @param subjects the nodes that have triples
   * @param spelt the literals that the graph holds as bare numbers and truth values
   * @param scope what keeps its blank nodes apart from those of other files
   */
  public static DataGraph read(
      GraphBuilder builder,
      int root,
      IntList subjects,
      Int2ObjectMap<RdfTerm> spelt,
      Prefixes prefixes,
      String scope) {
    DataGraph[] built = new DataGraph[1];
    builder.attach(
        new RdfData(
            () -> decode(built[0], subjects, spelt, scope),
            prefixes,
            List.of(),
            data -> view(data.graph(), data.focus(), prefixes, List.of())));
    built[0] = builder.build(root);
    return built[0];
  }

  private static Contents decode(
      DataGraph graph, IntList subjects, Int2ObjectMap<RdfTerm> spelt, String scope) {
    RdfNode[] nodes = new RdfNode[graph.nodeCount()];
    IntFunction<RdfNode> node =
        number -> {
          if (nodes[number] == null) {
            RdfTerm own = spelt.get(number);
            nodes[number] =
                new RdfNode(own != null ? own : term(graph, number, scope), graph.nodeLine(number));
          }
          return nodes[number];
        };
    List<RdfNode> all = new ArrayList<>(subjects.size());
    for (int number : subjects) {
      RdfNode subject = node.apply(number);
      subject.reserve(graph.degree(number));
      for (int edge = graph.firstEdge(number) + (subject.term().isIri() ? 1 : 0);
          edge < graph.endEdge(number);
          edge++) {
        subject.add(graph.label(edge), node.apply(graph.target(edge)), graph.edgeLine(edge));
      }
      all.add(subject);
    }
    RdfNode root = node.apply(graph.root());
    return new Contents(
        new RdfGraph(all), root.term().isIri() ? root : new RdfNode(NO_FOCUS, 0), node);
  }

  /** The reader puts the edges that tell the term first. */
  private static RdfTerm term(DataGraph graph, int node, String scope) {
    int first = graph.firstEdge(node);
    IntFunction<String> text = edge -> graph.label(graph.firstEdge(graph.target(edge))).text();
    if (graph.degree(node) == 0 || !graph.label(first).isScalar()) {
      return graph.degree(node) > 0 && graph.label(first).equals(ID)
          ? RdfTerm.iri(text.apply(first))
          : RdfTerm.blank("b" + node, scope);
    }
    String lexical = graph.label(first).text();
    return graph.degree(node) == 1
        ? RdfTerm.string(lexical)
        : graph.label(first + 1).equals(LANGUAGE)
            ? RdfTerm.tagged(lexical, text.apply(first + 1))
            : RdfTerm.literal(lexical, text.apply(first + 1));
  }

  /** Returns the scalar of a literal in a view. */
  public static Constant scalar(RdfTerm literal) {
    Constant number = Xsd.number(literal);
    Boolean truth = Xsd.truth(literal);
    return number != null
        ? number
        : truth != null ? Constant.bool(truth) : Constant.string(literal.text());
  }

  /** Returns the other edges that tell a term in a view, each with the value that it leads to. */
  public static Map<Constant, Constant> attributes(RdfTerm term) {
    Map<Constant, Constant> edges = new LinkedHashMap<>();
    if (term.isIri()) {
      edges.put(ID, Constant.string(term.text()));
    } else if (!term.language().isEmpty()) {
      edges.put(LANGUAGE, Constant.string(term.language()));
    } else if (term.isLiteral() && !term.isString()) {
      edges.put(TYPE, Constant.string(term.datatype()));
      BigDecimal moment = Timeline.seconds(term);
      if (moment != null) {
        edges.put(VALUE, Constant.number(moment));
      } else if (scalar(term).kind() != Constant.Kind.STRING) {
        edges.put(TEXT, Constant.string(term.text()));
      }
    }
    return edges;
  }

  /** Returns the view of a graph from a node. The comments go at the top of its Turtle. */
  public static DataGraph view(
      RdfGraph graph, RdfNode focus, Prefixes prefixes, List<String> comments) {
    GraphBuilder builder = new GraphBuilder();
    Map<RdfNode, Integer> numbers = new LinkedHashMap<>();
    Stream.concat(Stream.of(focus), graph.nodes().stream())
        .forEach(node -> numbers.computeIfAbsent(node, key -> builder.node(node.line())));
    numbers.forEach(
        (node, number) -> {
          if (node.term().isLiteral()) {
            builder.edge(number, scalar(node.term()), builder.leaf(), 1, node.line());
          }
          attributes(node.term())
              .forEach(
                  (label, value) ->
                      builder.edge(
                          number, label, builder.value(value, node.line()), 1, node.line()));
          for (int i = 0; i < node.size(); i++) {
            builder.edge(
                number,
                node.predicate(i),
                requireNonNull(numbers.get(node.object(i))),
                1,
                node.line(i));
          }
        });
    graph
        .subjects()
        .forEach(subject -> builder.edge(0, GRAPH, requireNonNull(numbers.get(subject)), 1, 0));
    List<RdfNode> nodes = List.copyOf(numbers.keySet());
    DataGraph[] built = new DataGraph[1];
    builder.attach(
        new RdfData(
            () ->
                new Contents(
                    graph,
                    focus,
                    number -> number < nodes.size() ? nodes.get(number) : new RdfNode(NO_FOCUS, 0)),
            prefixes,
            comments,
            data -> built[0]));
    built[0] = builder.build(0);
    return built[0];
  }

  public RdfGraph graph() {
    return contents.get().graph();
  }

  public RdfNode focus() {
    return contents.get().focus();
  }

  /** Returns the term at a node of the data graph. */
  public RdfNode node(int number) {
    return contents.get().nodes().apply(number);
  }

  public DataGraph view() {
    return view.get();
  }

  public Prefixes prefixes() {
    return prefixes;
  }

  public String turtle() {
    return new TurtleWriter(graph(), prefixes, comments).text();
  }

  public boolean hasFocus() {
    return !focus().term().equals(NO_FOCUS);
  }
}
