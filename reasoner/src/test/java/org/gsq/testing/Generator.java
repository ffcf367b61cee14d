package org.gsq.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random GSQ text over a few labels. The same seed gives the same text. */
public final class Generator {
  private static final String[] LABELS = {"a", "b", "c"};
  private static final String[] PREDS = {
    "a", "a", "b", "b", "c", "_", "(a or b)", "(b or c)", "(not a)"
  };
  private static final String[] RICH_LABELS = {
    "a", "b", "\"x\"", "\"xy\"", "1", "2", "2.5", "true", "[0]", "[]", "`@id`"
  };
  private static final String[] RICH_PREDS = {
    "a",
    "b",
    "_",
    "$symbol",
    "$string",
    "$integer",
    "$scalar",
    "$index",
    "> 1",
    "<= 2",
    "multipleOf(2)",
    "matches(\"y\")",
    "length(0, 1)",
    "named(\"^[ab]\")",
    "\"x\"",
    "2",
    "(not $number)",
    "(a or 1)"
  };

  private final Random random;
  private boolean rich;
  private boolean counts = true;
  private boolean least = true;
  private int names;

  public Generator(long seed) {
    // Neighbouring seeds give java.util.Random nearly the same first numbers.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /** Uses every kind of label, instead of three symbols. */
  public Generator rich(boolean on) {
    rich = on;
    return this;
  }

  public Generator counts(boolean on) {
    counts = on;
    return this;
  }

  /** With false, the formulas have no fixpoints and no stars. */
  public Generator fixpoints(boolean on) {
    least = on;
    return this;
  }

  public int number(int bound) {
    return random.nextInt(bound);
  }

  public String pick(String... options) {
    return options[number(options.length)];
  }

  public String pred() {
    return pick(rich ? RICH_PREDS : PREDS);
  }

  /** Returns what follows {@code graph NAME}. */
  public String graph(int maxNodes) {
    int nodes = 1 + number(maxNodes);
    StringBuilder text = new StringBuilder();
    for (int node = 0; node < nodes; node++) {
      StringJoiner edges = new StringJoiner(", ", "&" + node + " { ", " } ");
      for (int i = number(4); i > 0; i--) {
        String target =
            number(6) == 0 ? (rich ? pick("", " -> 2", " -> \"x\"") : "") : " -> &" + number(nodes);
        edges.add(
            pick(rich ? RICH_LABELS : LABELS)
                + target
                + (number(6) == 0 ? " times " + (2 + number(2)) : ""));
      }
      text.append(edges);
    }
    return text.toString();
  }

  public String formula(int depth) {
    return formula(depth, List.of(), List.of());
  }

  /** Returns a formula in which the variables of the first list stand positively. */
  public String formula(int depth, List<String> even, List<String> odd) {
    if (depth <= 0) {
      return !even.isEmpty() && number(5) > 0
          ? even.get(number(even.size()))
          : pick(
              "some(" + pred() + ")",
              "no(" + pred() + ")",
              "some(" + pred() + ")",
              pick("true", "false"));
    }
    int less = depth - 1 - (number(5) == 0 ? 1 : 0);
    Supplier<String> same = () -> formula(less, even, odd);
    Supplier<String> flipped = () -> formula(less, odd, even);
    return switch (number(least ? 16 : 12)) {
      case 0, 1 -> "(" + same.get() + " and " + same.get() + ")";
      case 2, 3 -> "(" + same.get() + " or " + same.get() + ")";
      case 4, 5 -> "some(" + path(less, even, odd) + ", " + same.get() + ")";
      case 6, 7 -> "every(" + path(less, odd, even) + ", " + same.get() + ")";
      case 8 ->
          counts
              ? "(count(" + edge(less, even, odd) + ") " + pick(">= 2", "> 2", ">= 1") + ")"
              : "some(" + edge(less, even, odd) + ")";
      case 9 ->
          counts
              ? "(count(" + edge(less, odd, even) + ") " + pick("<= 1", "< 3", "<= 2") + ")"
              : "only(" + edge(less, even, odd) + ")";
      case 10 ->
          number(2) == 0
              ? "(not " + flipped.get() + ")"
              : "(" + flipped.get() + " implies " + same.get() + ")";
      case 11 ->
          switch (number(4)) {
            case 0 -> "(" + formula(less - 1) + " iff " + formula(less - 1) + ")";
            case 1 -> "no(" + path(less, odd, even) + ", " + flipped.get() + ")";
            case 2 ->
                counts
                    ? "((count("
                        + pred()
                        + ") "
                        + pick("= 1", "= 2", "!= 1")
                        + ") and "
                        + same.get()
                        + ")"
                    : same.get();
            default -> "only(" + edge(less, even, odd) + ")";
          };
      default ->
          fixpoint(pick("mu", "nu"), depth - (even.size() + odd.size() < 2 ? 0 : 1), even, odd);
    };
  }

  private String fixpoint(String sign, int depth, List<String> even, List<String> odd) {
    String name = "X" + names++;
    return "("
        + sign
        + " "
        + name
        + ". "
        + formula(depth, Stream.concat(even.stream(), Stream.of(name)).toList(), odd)
        + ")";
  }

  /**
   * Returns a formula that starts with so many alternating fixpoints, all of which its body may
   * use.
   */
  public String alternating(int levels, int depth) {
    List<String> variables = new ArrayList<>();
    StringBuilder text = new StringBuilder("(");
    for (int i = number(2); variables.size() < levels; i++) {
      variables.add("X" + names++);
      text.append(i % 2 == 0 ? "mu " : "nu ")
          .append(variables.get(variables.size() - 1))
          .append(". ");
    }
    StringJoiner body = new StringJoiner(pick(" or ", " or ", " and "), "", ")");
    for (String variable : variables) {
      String step =
          pick(
              "some(%s, %s)",
              "some(%s, %s)",
              "every(%s, %s)",
              counts
                  ? pick("count(%s and to(%s)) >= 2", "count(%s and not to(%s)) <= 1")
                  : "every(%s, %s)");
      body.add(
          "("
              + step.formatted(pred(), variable)
              + (number(2) == 0 ? "" : pick(" and ", " or ") + formula(depth, variables, List.of()))
              + ")");
    }
    return text.append(body).toString();
  }

  /**
   * Returns a formula that bounds the very edges along which a fixpoint unfolds, at every node. So
   * the bound within the fixpoint meets stronger and weaker ones that carry no trace, or another.
   */
  public String severalBounds() {
    String name = "X" + names++;
    String edge = "(" + pred() + pick(" and to(%s))", " and to(%s))", " and not to(%s))");
    String comparison = edge.contains("not to") ? ") <= " : ") >= ";
    Supplier<String> step =
        () ->
            "count("
                + edge.formatted(name)
                + comparison
                + (number(2) + (edge.contains("not to") ? number(2) : 1));
    String body =
        switch (number(4)) {
          case 0 -> step.get();
          case 1 -> formula(0) + " or " + step.get();
          case 2 -> "(" + formula(0) + " and " + step.get() + ") or " + step.get();
          default ->
              formula(0)
                  + " or ("
                  + step.get()
                  + " and "
                  + formula(1, List.of(name), List.of())
                  + ")";
        };
    String fixpoint = "(" + pick("mu ", "mu ", "nu ") + name + ". " + body + ")";
    StringJoiner parts = new StringJoiner(" and ");
    for (int i = 1 + number(2); i > 0; i--) {
      parts.add(
          "count(" + edge.formatted(fixpoint) + pick(comparison, comparison, ") = ") + number(4));
    }
    parts.add(pick("true", fixpoint, formula(0), "count(" + pred() + ") " + pick("<= 3", ">= 3")));
    return "every(" + pick("_", "_", pred()) + "*, " + parts + ")";
  }

  private String edge(int depth, List<String> even, List<String> odd) {
    return switch (number(6)) {
      case 0 -> "(" + pred() + " or to(" + formula(depth, even, odd) + "))";
      case 1 -> "(" + pred() + " and not to(" + formula(depth, odd, even) + "))";
      case 2 ->
          "("
              + pred()
              + " and to("
              + formula(depth - 1, even, odd)
              + ") or "
              + pred()
              + " and to("
              + formula(depth - 1, even, odd)
              + "))";
      default -> "(" + pred() + " and to(" + formula(depth, even, odd) + "))";
    };
  }

  public String path(int depth, List<String> even, List<String> odd) {
    if (depth <= 0 || number(3) > 0) {
      return pred();
    }
    String first = path(depth - 1, even, odd);
    return switch (number(6)) {
      case 0 -> "(" + first + " / " + path(depth - 1, even, odd) + ")";
      case 1 -> "(" + first + " | " + path(depth - 1, even, odd) + ")";
      case 2 -> edge(depth - 2, even, odd);
      case 3 -> "(" + first + ")" + pick("?", "{2}", "{0,2}");
      default -> "(" + first + ")" + (least ? pick("*", "*", "+", "{2,}") : "?");
    };
  }

  /** The kinds of schema to generate. */
  public enum Style {
    /** No constraints. */
    PLAIN,
    /** Local constraints, and no label with two entries. */
    DETERMINISTIC,
    /** Local constraints. */
    LOCAL,
    /** Any constraints and targets. */
    FULL
  }

  public Style style() {
    return List.of(Style.values()).get(number(Style.values().length));
  }

  public String schema(String name, Style style) {
    int nodes = 1 + number(3);
    StringBuilder text = new StringBuilder("schema " + name + " {");
    for (int node = 0; node < nodes; node++) {
      StringJoiner entries = new StringJoiner(", ", " n" + node + " { ", " }");
      for (int i = 0; i < LABELS.length; i++) {
        if (number(5) > 0) {
          String count =
              style == Style.PLAIN ? "" : pick("", "", "", "", "one ", "optional ", "some ");
          String target =
              style == Style.FULL && number(3) == 0
                  ? pick("any", "$integer", "\"x\"", "{ b }")
                  : number(8) == 0 ? "{}" : "n" + number(nodes);
          entries.add(
              count + (style == Style.DETERMINISTIC ? LABELS[i] : pred()) + " -> " + target);
        }
      }
      if (style != Style.PLAIN && number(2) == 0) {
        entries.add(
            "require count(" + pred() + ") " + pick("<=", "<=", ">=", "=") + " " + number(4));
      }
      if (style == Style.FULL && number(3) == 0) {
        entries.add(number(2) == 0 ? "require " + formula(2) : pick("...", "... -> n0"));
      }
      text.append(entries);
    }
    return text.append(" }\n").toString();
  }
}
