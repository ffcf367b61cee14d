package org.gsq.internal.service.inference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Pred;
import org.jspecify.annotations.Nullable;

/** What has been seen at one kind of node, or at one kind of edge's end. Surveys can be merged. */
final class NodeStatistics {
  /** The edges with one symbol, or of one kind. */
  static final class Field {
    /** How many nodes had the field, and the most that one had of it. */
    long nodes;

    long most;
    final Set<Pred> values = new LinkedHashSet<>();

    /** What else the edges led to: objects or other nodes at 0, and arrays at 1. */
    final @Nullable NodeStatistics[] targets = new NodeStatistics[2];
  }

  /** The key that stands for all symbols, once a node has turned out to be a map. */
  static final Pred ANY_KEY = Pred.Builtin.SYMBOL;

  final String name;
  final @Nullable NodeStatistics parent;
  final Pred entry;
  final Map<Pred, Field> fields = new LinkedHashMap<>();
  long nodes;
  private @Nullable NodeStatistics mergedInto;

  NodeStatistics(String name, @Nullable NodeStatistics parent, Pred entry) {
    this.name = name;
    this.parent = parent;
    this.entry = entry;
  }

  /** Returns the survey that this one has become part of. */
  NodeStatistics current() {
    NodeStatistics survey = this;
    while (survey.mergedInto != null) {
      survey = survey.mergedInto;
    }
    if (mergedInto != null) {
      mergedInto = survey;
    }
    return survey;
  }

  static boolean isSymbol(Pred key) {
    return key instanceof Pred.Is is && is.label().kind() == Constant.Kind.SYMBOL;
  }

  boolean isMap() {
    return fields.containsKey(ANY_KEY);
  }

  Set<Pred> symbols() {
    return fields.keySet().stream().filter(NodeStatistics::isSymbol).collect(Collectors.toSet());
  }

  /** Takes in another survey, and merges in turn what their common fields lead to. */
  void absorb(NodeStatistics other) {
    settle(new ArrayDeque<>(List.of(List.of(this, other))));
  }

  /** Stops telling symbols apart. */
  void becomeMap() {
    Deque<List<NodeStatistics>> work = new ArrayDeque<>();
    fields.putIfAbsent(ANY_KEY, new Field());
    pool(work);
    settle(work);
  }

  private static void settle(Deque<List<NodeStatistics>> work) {
    while (!work.isEmpty()) {
      List<NodeStatistics> pair = work.remove();
      NodeStatistics kept = pair.get(0).current();
      NodeStatistics gone = pair.get(1).current();
      if (kept != gone) {
        gone.mergedInto = kept;
        kept.nodes += gone.nodes;
        gone.fields.forEach(
            (key, field) ->
                join(kept.fields.computeIfAbsent(key, unused -> new Field()), field, work));
        gone.fields.clear();
        kept.pool(work);
      }
    }
  }

  private void pool(Deque<List<NodeStatistics>> work) {
    Field all = fields.get(ANY_KEY);
    if (all != null) {
      List.copyOf(fields.keySet()).stream()
          .filter(NodeStatistics::isSymbol)
          .forEach(key -> join(all, requireNonNull(fields.remove(key)), work));
    }
  }

  private static void join(Field kept, Field gone, Deque<List<NodeStatistics>> work) {
    kept.nodes += gone.nodes;
    kept.most = Math.max(kept.most, gone.most);
    kept.values.addAll(gone.values);
    for (int i = 0; i < kept.targets.length; i++) {
      NodeStatistics mine = kept.targets[i];
      NodeStatistics theirs = gone.targets[i];
      if (mine == null) {
        kept.targets[i] = theirs;
      } else if (theirs != null) {
        work.add(List.of(mine, theirs));
      }
    }
  }

  List<NodeStatistics> successors() {
    return fields.values().stream()
        .flatMap(field -> Arrays.stream(field.targets))
        .filter(Objects::nonNull)
        .map(NodeStatistics::current)
        .distinct()
        .toList();
  }
}
