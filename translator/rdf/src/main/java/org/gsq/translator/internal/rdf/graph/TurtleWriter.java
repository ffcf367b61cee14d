package org.gsq.translator.internal.rdf.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.data.label.Constant;

/**
 * Writes a graph as Turtle. A blank node that one triple leads to is written in its place, and so
 * is a list.
 */
public final class TurtleWriter {
  private static final int WIDTH = 80;

  private final RdfGraph graph;
  private final Prefixes prefixes;
  private final List<String> comments;
  private final Set<String> used = new TreeSet<>();
  private final Map<RdfNode, Integer> uses = new HashMap<>();
  private final Set<RdfNode> written = new HashSet<>();
  private final Map<RdfTerm, String> labels = new HashMap<>();

  /** A blank node that a comment names keeps its label. */
  public TurtleWriter(RdfGraph graph, Prefixes prefixes, List<String> comments) {
    this.graph = graph;
    this.prefixes = prefixes;
    this.comments = comments;
  }

  public String text() {
    return DeepStack.call(this::write);
  }

  private String write() {
    for (RdfNode subject : graph.subjects()) {
      for (int i = 0; i < subject.size(); i++) {
        uses.merge(subject.object(i), 1, Integer::sum);
      }
    }
    for (RdfNode node : comments.isEmpty() ? Set.<RdfNode>of() : graph.nodes()) {
      if (node.term().isBlank()
          && comments.stream().anyMatch(comment -> comment.contains(node.term().toString()))) {
        labels.put(node.term(), node.term().toString());
        uses.put(node, 2);
      }
    }
    StringBuilder body = new StringBuilder();
    List<RdfNode> order = new ArrayList<>(graph.subjects());
    order.sort(Comparator.comparing(this::isInline));
    for (RdfNode subject : order) {
      if (written.add(subject)) {
        // One that is still unwritten although a triple leads to it lies on a cycle.
        String name =
            subject.term().isBlank() && !uses.containsKey(subject) ? "[]" : name(subject.term());
        body.append(name).append(' ').append(properties(subject, 1, name.length())).append(" .\n");
      }
    }
    StringBuilder text = new StringBuilder();
    comments.forEach(comment -> text.append("# ").append(comment).append('\n'));
    for (String prefix : prefixes.namespaces().keySet()) {
      if (comments.stream().anyMatch(comment -> comment.contains(" " + prefix + ":"))) {
        used.add(prefix);
      }
    }
    used.forEach(
        prefix ->
            text.append("@prefix ")
                .append(prefix)
                .append(": ")
                .append(Prefixes.bracketed(requireNonNull(prefixes.namespaces().get(prefix))))
                .append(" .\n"));
    return text.append(body.isEmpty() ? "# There are no triples.\n" : body).toString();
  }

  private boolean isInline(RdfNode node) {
    return node.term().isBlank() && uses.getOrDefault(node, 0) == 1;
  }

  private String name(RdfTerm term) {
    return term.isBlank()
        ? labels.computeIfAbsent(term, key -> "_:x" + (labels.size() + 1))
        : prefixes.show(term, used::add);
  }

  private String properties(RdfNode subject, int depth, int taken) {
    Map<Constant, List<String>> objects = new LinkedHashMap<>();
    if (!subject.objects(Rdf.TYPE).isEmpty()) {
      objects.put(Rdf.TYPE, new ArrayList<>());
    }
    for (int i = 0; i < subject.size(); i++) {
      objects
          .computeIfAbsent(subject.predicate(i), key -> new ArrayList<>())
          .add(object(subject.object(i), depth));
    }
    List<String> parts = new ArrayList<>();
    objects.forEach(
        (predicate, texts) -> {
          String verb =
              (predicate.equals(Rdf.TYPE) ? "a" : prefixes.show(predicate.text(), used::add)) + " ";
          String all = String.join(", ", texts);
          parts.addAll(
              all.length() <= WIDTH
                  ? List.of(verb + all)
                  : texts.stream().map(verb::concat).toList());
        });
    String line = String.join(" ; ", parts);
    return taken + line.length() <= WIDTH ? line : String.join(" ;\n" + indent(depth), parts);
  }

  private static String indent(int depth) {
    return "  ".repeat(Math.min(depth, 20));
  }

  private String object(RdfNode node, int depth) {
    if (!isInline(node) || written.contains(node)) {
      return name(node.term());
    }
    Set<RdfNode> cells = new LinkedHashSet<>();
    RdfNode rest = node;
    while (isInline(rest)
        && !written.contains(rest)
        && rest.size() == 2
        && rest.objects(Rdf.FIRST).size() == 1
        && rest.objects(Rdf.REST).size() == 1
        && cells.add(rest)) {
      rest = rest.objects(Rdf.REST).get(0);
    }
    if (rest.term().equals(Rdf.NIL)) {
      written.addAll(cells);
      return cells.stream()
          .map(cell -> object(cell.objects(Rdf.FIRST).get(0), depth))
          .collect(Collectors.joining(" ", "( ", " )"));
    }
    written.add(node);
    String inner = properties(node, depth + 1, 2 * depth);
    return inner.isEmpty()
        ? "[]"
        : inner.contains("\n")
            ? "[\n" + indent(depth + 1) + inner + "\n" + indent(depth) + "]"
            : "[ " + inner + " ]";
  }
}
