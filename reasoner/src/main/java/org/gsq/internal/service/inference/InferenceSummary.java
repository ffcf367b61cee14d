package org.gsq.internal.service.inference;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Pred;

/**
 * What an inference has seen, in a form that can be sent to another process. It is flat, so that
 * deep data takes no deep stack.
 *
 * @param kinds the kinds of node; the first is the root
 */
public record InferenceSummary(List<Kind> kinds) implements Serializable {
  /** A {@link NodeStatistics}. */
  record Kind(long nodes, List<Edges> fields) implements Serializable {}

  /** A {@link NodeStatistics.Field}. Its targets are numbers of kinds, or -1. */
  record Edges(String key, long nodes, long most, List<String> values, List<Integer> targets)
      implements Serializable {}

  private static final String SYMBOL = ".";

  static InferenceSummary of(NodeStatistics root) {
    List<NodeStatistics> all =
        Stream.concat(
                Stream.of(root),
                Components.reach(List.of(root), NodeStatistics::successors).stream())
            .distinct()
            .toList();
    Map<NodeStatistics, Integer> numbers = new HashMap<>();
    all.forEach(survey -> numbers.put(survey, numbers.size()));
    return new InferenceSummary(
        all.stream()
            .map(
                survey ->
                    new Kind(
                        survey.nodes,
                        survey.fields.entrySet().stream()
                            .map(field -> edges(field.getKey(), field.getValue(), numbers))
                            .toList()))
            .toList());
  }

  private static Edges edges(
      Pred key, NodeStatistics.Field field, Map<NodeStatistics, Integer> numbers) {
    return new Edges(
        text(key),
        field.nodes,
        field.most,
        field.values.stream().map(InferenceSummary::text).toList(),
        Arrays.stream(field.targets)
            .map(target -> target == null ? -1 : requireNonNull(numbers.get(target.current())))
            .toList());
  }

  private static String text(Pred key) {
    return key instanceof Pred.Is is
        ? (NodeStatistics.isSymbol(key) ? SYMBOL + is.label().text() : is.label().kind().name())
        : ((Pred.Builtin) key).name();
  }

  /** Returns the key or the kind of value that a text in a summary stands for. */
  static Pred pred(String text) {
    return switch (text) {
      case "NULL" -> new Pred.Is(Constant.NULL);
      case "ARRAY" -> new Pred.Is(Constant.ARRAY);
      default ->
          text.startsWith(SYMBOL)
              ? new Pred.Is(Constant.symbol(text.substring(SYMBOL.length())))
              : Pred.Builtin.valueOf(text);
    };
  }
}
