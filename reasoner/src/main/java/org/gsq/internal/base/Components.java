package org.gsq.internal.base;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Strongly connected components, by Tarjan's algorithm with an explicit stack. */
public final class Components {
  private Components() {}

  /**
   * Returns the components of what the roots reach. Each comes after all the components that it
   * reaches.
   */
  public static <T> List<List<T>> of(
      Collection<T> roots, Function<T, ? extends Iterable<T>> successors) {
    List<List<T>> components = new ArrayList<>();
    Map<T, Visit<T>> visits = new HashMap<>();
    Deque<Visit<T>> path = new ArrayDeque<>();
    Deque<Visit<T>> open = new ArrayDeque<>();
    Iterator<T> starts = roots.iterator();
    while (!path.isEmpty() || starts.hasNext()) {
      Visit<T> current = path.peek();
      Iterator<T> rest = current == null ? starts : current.rest;
      if (rest.hasNext()) {
        T next = rest.next();
        Visit<T> seen = visits.get(next);
        if (seen == null) {
          Visit<T> visit = new Visit<>(next, visits.size(), successors.apply(next).iterator());
          visits.put(next, visit);
          path.push(visit);
          open.push(visit);
        } else if (current != null) {
          current.low = Math.min(current.low, seen.low);
        }
        continue;
      }
      Visit<T> done = path.pop();
      if (done.low < done.index) {
        path.element().low = Math.min(path.element().low, done.low);
        continue;
      }
      List<T> component = new ArrayList<>(1);
      Visit<T> member;
      do {
        member = open.pop();
        member.low = Integer.MAX_VALUE;
        component.add(member.vertex);
      } while (member != done);
      components.add(component);
    }
    return components;
  }

  /** Returns all that the roots reach, each after what it reaches unless they share a cycle. */
  public static <T> List<T> reach(
      Collection<T> roots, Function<T, ? extends Iterable<T>> successors) {
    List<T> done = new ArrayList<>();
    Set<T> seen = new HashSet<>();
    Deque<Visit<T>> path = new ArrayDeque<>();
    Iterator<T> starts = roots.iterator();
    while (!path.isEmpty() || starts.hasNext()) {
      Iterator<T> rest = path.isEmpty() ? starts : path.element().rest;
      if (!rest.hasNext()) {
        done.add(path.pop().vertex);
        continue;
      }
      T next = rest.next();
      if (seen.add(next)) {
        path.push(new Visit<>(next, 0, successors.apply(next).iterator()));
      }
    }
    return done;
  }

  private static final class Visit<T> {
    final T vertex;
    final int index;
    final Iterator<T> rest;
    int low;

    Visit(T vertex, int index, Iterator<T> rest) {
      this.vertex = vertex;
      this.index = index;
      this.rest = rest;
      this.low = index;
    }
  }
}
