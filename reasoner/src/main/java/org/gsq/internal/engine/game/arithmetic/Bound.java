package org.gsq.internal.engine.game.arithmetic;

import it.unimi.dsi.fastutil.ints.IntList;

/** The sum of some distinct variables is at least, or at most, a value. */
public record Bound(IntList variables, boolean lower, long value) {}
