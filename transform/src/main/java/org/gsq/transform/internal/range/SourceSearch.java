package org.gsq.transform.internal.range;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.transform.internal.range.SourceDraft.Edge;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a source by small random changes to a draft, keeping those that bring its result no
 * further from a view. The effort is counted in edges, not time, and the seed is fixed, so the
 * answer is the same from run to run.
 */
final class SourceSearch {
  private static final long EFFORT = 3_000_000;
  private static final int STEPS_PER_START = 600;
  private static final int DEPTH = 5;
  private static final int MAX_PATHS = 2_000;
  private static final int MAX_LABELS = 200;

  private final Random random = new Random(0);
  private final Set<Long> wanted;
  private final List<Constant> labels;
  private final Function<DataGraph, Optional<DataGraph>> run;
  private final Predicate<DataGraph> isView;
  private final Map<Vertex, List<SourceDraft.Offer>> offers = new HashMap<>();
  private long effort = EFFORT;

  /** A draft, and how far its result is from the view. */
  private record Trial(SourceDraft draft, SourcePolicy policy, DataGraph source, long distance) {}

  /** {@code run} gives the result for a source that conforms. */
  SourceSearch(
      DataGraph view, Function<DataGraph, Optional<DataGraph>> run, Predicate<DataGraph> isView) {
    this.wanted = traits(view.reachable());
    this.run = run;
    this.isView = isView;
    this.labels =
        IntStream.range(0, view.edgeCount())
            .mapToObj(view::label)
            .distinct()
            .limit(MAX_LABELS)
            .flatMap(SourceSearch::origins)
            .distinct()
            .toList();
  }

  /** A label of a result may have been joined from two. */
  private static Stream<Constant> origins(Constant label) {
    if (label.kind() != Constant.Kind.SYMBOL || label.text().length() > 20) {
      return Stream.of(label);
    }
    return IntStream.rangeClosed(1, label.text().length())
        .mapToObj(end -> Constant.symbol(label.text().substring(0, end)));
  }

  /** Tries the drafts for some policies, and then changes them, the best first. */
  Optional<DataGraph> find(
      List<SourcePolicy> policies, Function<SourcePolicy, SourceDraft> drafts) {
    List<Trial> starts = new ArrayList<>();
    for (SourcePolicy policy : policies) {
      if (effort > 0 || starts.size() < 2) {
        starts.add(trial(drafts.apply(policy), policy));
        if (starts.get(starts.size() - 1).distance() == 0) {
          return Optional.of(starts.get(starts.size() - 1).source());
        }
      }
    }
    starts.sort(Comparator.comparingLong(Trial::distance));
    for (int round = 0; effort > 0; round++) {
      Trial current = starts.get(round / 2 % starts.size());
      current =
          round % 2 == 0
              ? current
              : trial(new SourceDraft(current.draft().types.get(0)), current.policy());
      for (int idle = 0; idle < STEPS_PER_START && effort > 0 && current.distance() > 0; idle++) {
        SourceDraft draft = current.draft().copy();
        do {
          change(draft, current.policy());
        } while (random.nextInt(3) == 0);
        Trial next = trial(draft, current.policy());
        idle = next.distance() < current.distance() ? 0 : idle;
        current =
            next.distance() < current.distance()
                    || (next.distance() == current.distance()
                        && (next.source().edgeCount() <= current.source().edgeCount()
                            || random.nextInt(3) == 0))
                ? next
                : current;
      }
      if (current.distance() == 0) {
        return Optional.of(current.source());
      }
    }
    return Optional.empty();
  }

  private Trial trial(SourceDraft draft, SourcePolicy policy) {
    Budget.current().check();
    DataGraph source = policy.finish(draft);
    DataGraph result = run.apply(source).orElse(null);
    effort -= 20 + source.edgeCount() + (result == null ? 0 : result.edgeCount());
    if (result == null) {
      return new Trial(draft, policy, source, Long.MAX_VALUE);
    }
    Set<Long> found = traits(result);
    long differences =
        found.size() + wanted.size() - 2 * found.stream().filter(wanted::contains).count();
    return new Trial(
        draft, policy, source, differences > 0 ? differences : isView.test(result) ? 0 : 1);
  }

  private <T> T any(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private void change(SourceDraft draft, SourcePolicy policy) {
    List<Integer> nodes = draft.reached();
    Set<Integer> reached = Set.copyOf(nodes);
    draft.edges.removeIf(edge -> !reached.contains(edge.from()));
    int kind = draft.edges.isEmpty() ? 0 : random.nextInt(8);
    if (kind < 3) {
      add(draft, any(nodes), kind == 0 ? null : any(nodes), policy);
    } else if (kind == 7) {
      draft.merge(List.of(List.of(any(nodes), any(nodes))), draft::isSingle);
    } else {
      Edge edge = draft.edges.remove(random.nextInt(draft.edges.size()));
      if (kind == 4) {
        draft.edges.add(new Edge(edge.from(), edge.label(), any(nodes)));
      } else if (kind == 5) {
        add(draft, edge.from(), edge.to(), policy);
      } else if (kind == 6) {
        int copy = draft.grow(edge.from(), edge.label(), draft.types.get(edge.to()));
        draft.edges.addAll(
            draft.edges.stream()
                .filter(own -> own.from() == edge.to())
                .map(own -> new Edge(copy, own.label(), own.to()))
                .toList());
      }
    }
  }

  /** Adds an edge that the schema admits, to a given node or a new one. */
  private void add(SourceDraft draft, int from, @Nullable Integer to, SourcePolicy policy) {
    List<SourceDraft.Offer> admitted =
        offers.computeIfAbsent(draft.types.get(from), policy::offers);
    if (admitted.isEmpty()) {
      return;
    }
    SourceDraft.Offer offer = any(admitted);
    List<Constant> fitting =
        Stream.concat(
                labels.stream().filter(offer.labels()::contains),
                offer.labels().sample(2, Budget.current()).members().stream())
            .toList();
    if (!fitting.isEmpty() && to != null) {
      draft.edges.add(new Edge(from, any(fitting), to));
    } else if (!fitting.isEmpty()) {
      int unused = draft.grow(from, any(fitting), offer.target());
    }
  }

  /**
   * Returns hashes that bisimilar graphs share: of the paths from the root, and of what each node
   * looks like to each depth.
   */
  private static Set<Long> traits(DataGraph graph) {
    Set<Long> traits = new HashSet<>();
    long[] looks = new long[graph.nodeCount()];
    Map<Long, Set<Integer>> paths = Map.of(1L, Set.of(graph.root()));
    for (int depth = 1; depth <= DEPTH; depth++) {
      long[] below = looks;
      looks = new long[below.length];
      for (int node = 0; node < looks.length; node++) {
        looks[node] =
            graph
                    .edges(node)
                    .mapToLong(edge -> join(below[graph.target(edge)], graph.label(edge)))
                    .distinct()
                    .sum()
                + depth;
        traits.add(looks[node]);
      }
      Map<Long, Set<Integer>> longer = new HashMap<>();
      for (Map.Entry<Long, Set<Integer>> path :
          paths.size() > MAX_PATHS ? Set.<Map.Entry<Long, Set<Integer>>>of() : paths.entrySet()) {
        path.getValue().stream()
            .flatMapToInt(graph::edges)
            .forEach(
                edge ->
                    longer
                        .computeIfAbsent(
                            join(~path.getKey(), graph.label(edge)), key -> new HashSet<>())
                        .add(graph.target(edge)));
      }
      traits.addAll(longer.keySet());
      paths = longer;
    }
    return traits;
  }

  private static long join(long hash, Constant label) {
    return HashCommon.murmurHash3(31 * hash + label.hashCode());
  }
}
