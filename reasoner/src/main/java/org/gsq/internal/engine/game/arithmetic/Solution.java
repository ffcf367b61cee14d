package org.gsq.internal.engine.game.arithmetic;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.BitSet;

/** What solving some bounds gave. */
public sealed interface Solution {
  /** A value for each variable, none of which can be lowered alone. */
  record Found(LongList values) implements Solution {}

  /** The numbers of some bounds that no values can meet together. */
  record Impossible(BitSet core) implements Solution {}
}
