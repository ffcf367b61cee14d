package org.gsq.transform;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.testing.Generator;

/**
 * A random UnCAL expression, as text and as its meaning by the recursive semantics. That is defined
 * on trees, in which a label that starts with an ampersand is an output marker.
 */
record RandomProgram(String text, Function<Map<String, Object>, Tree> meaning) {
  record Tree(Set<Map.Entry<String, Tree>> edges) {
    static final Tree EMPTY = new Tree(Set.of());

    static Tree of(String label, Tree target) {
      return new Tree(Set.of(Map.entry(label, target)));
    }

    static Tree union(Stream<Tree> trees) {
      return new Tree(trees.flatMap(tree -> tree.edges.stream()).collect(Collectors.toSet()));
    }

    static Tree random(Generator random, int depth) {
      return union(
          IntStream.range(0, depth == 0 ? 0 : random.number(4))
              .mapToObj(i -> of(random.pick("a", "b", "c"), random(random, depth - 1))));
    }

    Tree plug(Function<String, Tree> holes) {
      return union(
          edges.stream()
              .map(
                  edge ->
                      edge.getKey().startsWith("&")
                          ? holes.apply(edge.getKey())
                          : of(edge.getKey(), edge.getValue().plug(holes))));
    }

    @Override
    public String toString() {
      return edges.stream()
          .map(edge -> edge.getKey() + " -> " + edge.getValue())
          .sorted()
          .collect(Collectors.joining(", ", "{ ", " }"));
    }
  }

  static RandomProgram of(Generator random) {
    return recursion(random, 3, 0);
  }

  /** {@code level} recursions are around the expression, which may use the output markers. */
  private static RandomProgram of(Generator random, int depth, int level, List<String> markers) {
    int kind = random.number(depth <= 0 ? 4 : 11);
    if (kind < 2 && !markers.isEmpty()) {
      String marker = markers.get(random.number(markers.size()));
      return new RandomProgram(marker + " ", variables -> Tree.of(marker, Tree.EMPTY));
    } else if (kind < 3) {
      return new RandomProgram("{}", variables -> Tree.EMPTY);
    } else if (kind == 3) {
      return graph(random, level);
    } else if (kind == 10) {
      return recursion(random, depth - 1, level);
    }
    RandomProgram first = of(random, depth - 1, level, markers);
    String label = label(random, level);
    if (kind < 7) {
      return new RandomProgram(
          "{" + label + ": " + first.text + "}",
          variables -> Tree.of(value(label, variables), first.meaning.apply(variables)));
    }
    RandomProgram second = of(random, depth - 1, level, markers);
    String other = label(random, level);
    return kind == 7
        ? new RandomProgram(
            "(" + first.text + " U " + second.text + ")",
            variables ->
                Tree.union(
                    Stream.of(first.meaning.apply(variables), second.meaning.apply(variables))))
        : new RandomProgram(
            "(if " + label + " = " + other + " then " + first.text + " else " + second.text + ")",
            variables ->
                (value(label, variables).equals(value(other, variables)) ? first : second)
                    .meaning.apply(variables));
  }

  private static RandomProgram graph(Generator random, int level) {
    String name = (level == 0 || random.number(6) == 0) ? "$db" : "$g" + random.number(level);
    return new RandomProgram(name, variables -> (Tree) variables.get(name));
  }

  private static String label(Generator random, int level) {
    return (level == 0 || random.number(3) == 0)
        ? random.pick("a", "b", "d")
        : "$l" + random.number(level) + (random.number(10) == 0 ? " + x" : "");
  }

  private static String value(String label, Map<String, Object> variables) {
    return Arrays.stream(label.split(" \\+ "))
        .map(part -> (String) variables.getOrDefault(part, part))
        .collect(Collectors.joining());
  }

  /** One function, or two that call each other. */
  private static RandomProgram recursion(Generator random, int depth, int level) {
    RandomProgram argument =
        (depth > 1 && random.number(4) == 0)
            ? of(random, depth - 1, level, List.of())
            : graph(random, level);
    List<String> markers = random.number(3) == 0 ? List.of("&x", "&y") : List.of("&");
    List<RandomProgram> bodies =
        markers.stream().map(marker -> of(random, depth, level + 1, markers)).toList();
    String body =
        markers.size() == 1
            ? bodies.get(0).text
            : "(&x := " + bodies.get(0).text + ", &y := " + bodies.get(1).text + ")";
    return new RandomProgram(
        "("
            + markers.get(0)
            + " @ rec(\\($l"
            + level
            + ", $g"
            + level
            + "). "
            + body
            + ")("
            + argument.text
            + "))",
        variables ->
            apply(
                markers.get(0),
                argument.meaning.apply(variables),
                markers,
                bodies,
                level,
                variables));
  }

  private static Tree apply(
      String marker,
      Tree tree,
      List<String> markers,
      List<RandomProgram> bodies,
      int level,
      Map<String, Object> variables) {
    return Tree.union(
        tree.edges.stream()
            .map(
                edge -> {
                  Map<String, Object> inner = new HashMap<>(variables);
                  inner.put("$l" + level, edge.getKey());
                  inner.put("$g" + level, edge.getValue());
                  return bodies
                      .get(markers.indexOf(marker))
                      .meaning
                      .apply(inner)
                      .plug(
                          hole -> apply(hole, edge.getValue(), markers, bodies, level, variables));
                }));
  }
}
