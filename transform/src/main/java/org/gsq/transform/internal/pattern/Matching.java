package org.gsq.transform.internal.pattern;

import java.util.function.Predicate;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.jspecify.annotations.Nullable;

/** Matches patterns on one graph, with or without a cache. */
public record Matching(IndexedGraph store, @Nullable MatchCache cache) {
  /** Gives the listener each result while it returns true, and tells whether those were all. */
  public boolean forEach(Conjunction pattern, Budget budget, Predicate<Assignment> listener) {
    CompiledPredicates tests = new CompiledPredicates(store, budget);
    if (cache == null) {
      return new Search(pattern, tests, MatchCache.Hints.NONE, listener).run();
    }
    MatchCache.Entry entry = MatchCache.Entry.of(pattern);
    boolean complete =
        new Search(
                pattern,
                tests,
                cache.hints(pattern, budget),
                match -> {
                  entry.add(match);
                  return listener.test(match);
                })
            .run();
    if (complete) {
      cache.keep(entry);
    }
    return complete;
  }

  /** Returns the graph that a pattern with a focus or with links makes. */
  public DataGraph construct(Conjunction pattern, long limit, Budget budget) {
    Construction construction =
        new Construction(pattern, new CompiledPredicates(store, budget), limit);
    forEach(
        pattern,
        budget,
        match -> {
          construction.add(match);
          return true;
        });
    return construction.finish();
  }
}
