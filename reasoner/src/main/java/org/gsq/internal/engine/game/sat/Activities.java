package org.gsq.internal.engine.game.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The variables that took part in recent conflicts, in a heap with the most active one on top. */
final class Activities {
  private static final double DECAY = 0.95;
  private static final double RESCALE = 1e100;

  private double[] scores = new double[0];

  /** For each variable, its place in the heap plus one, or 0. */
  private int[] places = new int[0];

  private final IntArrayList heap = new IntArrayList();
  private double increment = 1;

  void grow(int capacity) {
    scores = Arrays.copyOf(scores, capacity);
    places = Arrays.copyOf(places, capacity);
  }

  void bump(int variable) {
    scores[variable] += increment;
    if (scores[variable] > RESCALE) {
      Arrays.setAll(scores, i -> scores[i] / RESCALE);
      increment /= RESCALE;
    }
    if (places[variable] > 0) {
      raise(variable, places[variable] - 1);
    }
  }

  void decay() {
    increment /= DECAY;
  }

  void add(int variable) {
    if (places[variable] == 0) {
      heap.add(variable);
      raise(variable, heap.size() - 1);
    }
  }

  /** Removes and returns the most active variable, or -1. */
  int poll() {
    if (heap.isEmpty()) {
      return -1;
    }
    int top = heap.getInt(0);
    int last = heap.popInt();
    places[top] = 0;
    if (last != top) {
      int at = 0;
      for (int child = 1; child < heap.size(); child = 2 * at + 1) {
        child +=
            child + 1 < heap.size() && scores[heap.getInt(child + 1)] > scores[heap.getInt(child)]
                ? 1
                : 0;
        if (scores[heap.getInt(child)] <= scores[last]) {
          break;
        }
        put(heap.getInt(child), at);
        at = child;
      }
      put(last, at);
    }
    return top;
  }

  void clear() {
    while (!heap.isEmpty()) {
      places[heap.popInt()] = 0;
    }
  }

  private void raise(int variable, int from) {
    int at = from;
    while (at > 0 && scores[heap.getInt((at - 1) / 2)] < scores[variable]) {
      put(heap.getInt((at - 1) / 2), at);
      at = (at - 1) / 2;
    }
    put(variable, at);
  }

  private void put(int variable, int at) {
    heap.set(at, variable);
    places[variable] = at + 1;
  }
}
