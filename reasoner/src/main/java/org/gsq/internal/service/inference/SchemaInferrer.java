package org.gsq.internal.service.inference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.compile.Labels;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.internal.service.algebra.SchemaAlgebra;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.internal.service.inference.NodeStatistics.Field;
import org.jspecify.annotations.Nullable;

/**
 * Infers a schema from graphs, one at a time, in memory that does not grow with their number. Each
 * path of labels gets a survey; merging surveys only ever admits more, so all the input conforms.
 */
public final class SchemaInferrer {
  /**
   * Past so many surveys, a new path shares the survey of the first path that ended in the same
   * label.
   */
  private static final int MAX_SURVEYS = 5_000;

  private static final int MAX_FIELDS = 2_000;

  /**
   * A node with this many different symbols is a map if each is rare, or they all look like
   * identifiers.
   */
  private static final int MAP_FIELDS = 30;

  /** A node with this many symbols is a map if they are all numbers. */
  private static final int NUMBERED_FIELDS = 2;

  private static final double RARE = 0.05;
  private static final int REPEATS = 3;
  private static final int LOOK_BACK = 24;

  private record Visit(int node, NodeStatistics survey) {}

  private final NodeStatistics root = new NodeStatistics("root", null, Pred.Builtin.ANY);
  private final Map<List<Object>, NodeStatistics> firstByEntry = new HashMap<>();
  private int surveys;

  public void add(DataGraph graph) {
    walk(
        graph.nodeCount(),
        graph.root(),
        (node, survey) -> record(graph, node, survey),
        node -> graph.degree(node) == 0);
  }

  /** Takes in what another inference has seen. */
  public void add(InferenceSummary summary) {
    walk(
        summary.kinds().size(),
        0,
        (kind, survey) -> record(summary.kinds().get(kind), survey),
        kind -> false);
  }

  public InferenceSummary summary() {
    return InferenceSummary.of(root.current());
  }

  private void walk(
      int size,
      int start,
      BiFunction<Integer, NodeStatistics, List<Visit>> recorder,
      IntPredicate isLeaf) {
    @Nullable NodeStatistics[] surveyOf = new NodeStatistics[size];
    surveyOf[start] = root;
    Deque<Visit> work = new ArrayDeque<>(List.of(new Visit(start, root)));
    while (!work.isEmpty()) {
      Visit visit = work.pop();
      for (Visit next : recorder.apply(visit.node(), visit.survey().current())) {
        // A node that two paths lead to is one kind of thing. Leaves are shared for no such reason.
        NodeStatistics first = isLeaf.test(next.node()) ? null : surveyOf[next.node()];
        if (first != null) {
          first.absorb(next.survey());
        } else {
          surveyOf[next.node()] = next.survey();
          work.push(next);
        }
      }
    }
  }

  /** Adds the nodes of a kind to a survey, and returns where their edges lead. */
  private List<Visit> record(InferenceSummary.Kind kind, NodeStatistics survey) {
    List<Visit> targets = new ArrayList<>();
    survey.nodes += kind.nodes();
    for (InferenceSummary.Edges edges : kind.fields()) {
      Pred given = InferenceSummary.pred(edges.key());
      Pred key = NodeStatistics.isSymbol(given) && survey.isMap() ? NodeStatistics.ANY_KEY : given;
      Field field = survey.fields.computeIfAbsent(key, unused -> new Field());
      field.nodes += edges.nodes();
      field.most = Math.max(field.most, edges.most());
      edges.values().forEach(value -> field.values.add(InferenceSummary.pred(value)));
      for (int slot = 0; slot < field.targets.length; slot++) {
        int target = edges.targets().get(slot);
        if (target >= 0) {
          targets.add(new Visit(target, follow(survey, key, field, slot)));
        }
      }
    }
    if (survey.isMap() || survey.fields.size() > MAX_FIELDS) {
      survey.becomeMap();
    }
    return targets;
  }

  private NodeStatistics follow(NodeStatistics survey, Pred key, Field field, int slot) {
    NodeStatistics known = field.targets[slot];
    NodeStatistics next = known != null ? known : open(survey, key, slot);
    field.targets[slot] = next;
    return next;
  }

  /** Adds a node to a survey, and returns where its edges lead. */
  private List<Visit> record(DataGraph graph, int node, NodeStatistics survey) {
    List<Visit> targets = new ArrayList<>();
    survey.nodes++;
    Map<Field, Long> counts = new HashMap<>();
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
      Constant label = graph.label(edge);
      boolean named = label.kind() == Constant.Kind.SYMBOL;
      Pred key =
          named && survey.isMap()
              ? NodeStatistics.ANY_KEY
              : named ? new Pred.Is(label) : kindOf(label, Pred.Builtin.NUMBER);
      Field field = survey.fields.computeIfAbsent(key, unused -> new Field());
      counts.merge(field, graph.times(edge), Long::sum);
      int target = graph.target(edge);
      int literal = graph.literalEdge(target);
      if (literal >= 0) {
        field.values.add(kindOf(graph.label(literal), Pred.Builtin.INTEGER));
        continue;
      }
      int slot =
          graph.edges(target).anyMatch(inner -> graph.label(inner).equals(Constant.ARRAY)) ? 1 : 0;
      targets.add(new Visit(target, follow(survey, key, field, slot)));
    }
    counts.forEach(
        (field, count) -> {
          field.nodes++;
          field.most = Math.max(field.most, count);
        });
    if (survey.fields.size() > MAX_FIELDS) {
      survey.becomeMap();
    }
    return targets;
  }

  private static Pred kindOf(Constant label, Pred ofWholeNumber) {
    return switch (label.kind()) {
      case STRING -> Pred.Builtin.STRING;
      case NUMBER -> label.decimal().scale() <= 0 ? ofWholeNumber : Pred.Builtin.NUMBER;
      case BOOLEAN -> Pred.Builtin.BOOLEAN;
      case INDEX -> Pred.Builtin.INDEX;
      case SYMBOL, NULL, ARRAY -> new Pred.Is(label);
    };
  }

  private NodeStatistics open(NodeStatistics parent, Pred key, int slot) {
    List<NodeStatistics> repeats =
        Stream.iterate(parent, Objects::nonNull, above -> above.parent)
            .limit(LOOK_BACK)
            .filter(
                above ->
                    above.entry.equals(key)
                        && above.fields.containsKey(new Pred.Is(Constant.ARRAY)) == (slot == 1))
            .toList();
    NodeStatistics shared = firstByEntry.get(List.of(key, slot));
    if (repeats.size() >= (NodeStatistics.isSymbol(key) ? REPEATS : 3 * REPEATS)) {
      return repeats.get(0);
    } else if (surveys >= MAX_SURVEYS && shared != null) {
      return shared;
    }
    surveys++;
    String name =
        key instanceof Pred.Is is && NodeStatistics.isSymbol(key)
            ? Quoting.asName(is.label().text().replaceFirst("^.*[/#@](?=.)", ""))
            : parent.name.replaceFirst("_item$", "") + "_item";
    NodeStatistics survey = new NodeStatistics(name, parent, key);
    firstByEntry.putIfAbsent(List.of(key, slot), survey);
    return survey;
  }

  /** Returns a schema to which all that was added conforms. More may be added afterwards. */
  public Definition schema(String name) {
    for (NodeStatistics survey : all()) {
      if (looksLikeMap(survey.current())) {
        survey.current().becomeMap();
      }
    }
    for (NodeStatistics survey : all()) {
      foldRecursion(survey);
    }
    Map<NodeStatistics, Vertex> vertices = new HashMap<>();
    all().forEach(survey -> vertices.put(survey, new Vertex(survey.name)));
    vertices.forEach(
        (survey, vertex) ->
            survey.fields.forEach((key, field) -> describe(key, field, survey, vertex, vertices)));
    return SchemaAlgebra.schema(name, requireNonNull(vertices.get(root.current())));
  }

  private List<NodeStatistics> all() {
    List<NodeStatistics> all =
        new ArrayList<>(Components.reach(List.of(root.current()), NodeStatistics::successors));
    Collections.reverse(all);
    return all;
  }

  private static boolean looksLikeMap(NodeStatistics survey) {
    Set<Pred> symbols = survey.symbols();
    boolean rare =
        symbols.stream()
                .allMatch(
                    key ->
                        requireNonNull(survey.fields.get(key)).nodes
                            <= Math.max(1, RARE * survey.nodes))
            && survey.nodes > 2;
    if (symbols.size() >= NUMBERED_FIELDS
        && symbols.stream().allMatch(key -> ((Pred.Is) key).label().text().matches("-?\\d+"))) {
      return true;
    }
    return symbols.size() >= MAP_FIELDS
        && (rare
            || symbols.stream()
                .allMatch(
                    key -> ((Pred.Is) key).label().text().matches("[\\d-].*|[\\p{XDigit}-]{8,}")));
  }

  /**
   * Merges a survey into one above it that looks like the same kind of thing: they share most of
   * their fields, and also at least two, or the field that leads from one to the other, or their
   * name.
   */
  private static void foldRecursion(NodeStatistics survey) {
    Set<Pred> own = survey.current().symbols();
    Pred link = survey.entry;
    for (NodeStatistics above = survey.parent;
        above != null && !own.isEmpty();
        link = above.entry, above = above.parent) {
      Set<Pred> theirs = above.current().symbols();
      long shared = own.stream().filter(theirs::contains).count();
      long either = own.size() + theirs.size() - shared - (own.contains(link) ? 0 : 1);
      if (2 * shared > either
          && (shared >= 2 || own.contains(link) || above.name.equals(survey.name))) {
        above.absorb(survey);
        return;
      }
    }
  }

  private static void describe(
      Pred key,
      Field field,
      NodeStatistics survey,
      Vertex vertex,
      Map<NodeStatistics, Vertex> vertices) {
    LabelFilter labels = new LabelFilter(key, Labels.ofAtom(key));
    field.values.stream()
        .map(kind -> new LabelFilter(kind, Labels.ofAtom(kind)))
        .sorted(Comparator.comparing(kind -> Printer.text(kind.pred())))
        .reduce(LabelFilter::or)
        .ifPresent(kinds -> vertex.arcs.add(new Vertex.Arc(labels, Vertex.value(kinds))));
    Arrays.stream(field.targets)
        .filter(Objects::nonNull)
        .forEach(
            target ->
                vertex.arcs.add(
                    new Vertex.Arc(labels, requireNonNull(vertices.get(target.current())))));
    // The size of an array or a map says little about the next one.
    if (key != Pred.Builtin.INDEX && key != NodeStatistics.ANY_KEY) {
      vertex.limit(
          new Vertex.Range(
              labels, field.nodes == survey.nodes ? 1 : 0, field.most == 1 ? 1 : Vertex.UNBOUNDED));
    }
  }
}
