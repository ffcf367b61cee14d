package org.gsq.internal.data.label;

import org.jspecify.annotations.Nullable;

/**
 * Keeps recent symbols by the hash of their name, two to a slot, so that a name is mostly one
 * object. Threads may race: whichever entry they find is whole, and is compared before it is used.
 */
final class RecentSymbols {
  private static final int LONGEST = 200;

  private static final class Entry {
    final Constant symbol;
    final char[] name;

    Entry(Constant symbol) {
      this.symbol = symbol;
      this.name = symbol.text().toCharArray();
    }

    boolean is(char[] text, int from, int to) {
      boolean same = name.length == to - from;
      for (int i = 0; same && i < name.length; i++) {
        same = name[i] == text[from + i];
      }
      return same;
    }
  }

  private static final @Nullable Entry[] ENTRIES = new Entry[8192];

  private RecentSymbols() {}

  /** Returns an equal symbol that is known, or else keeps this one. */
  static Constant share(Constant symbol) {
    int slot = slot(symbol.text().hashCode());
    for (int i = slot; i < slot + 2; i++) {
      Entry entry = ENTRIES[i];
      if (entry != null && entry.symbol.equals(symbol)) {
        return entry.symbol;
      }
    }
    if (symbol.text().length() <= LONGEST) {
      ENTRIES[slot + 1] = ENTRIES[slot];
      ENTRIES[slot] = new Entry(symbol);
    }
    return symbol;
  }

  /** Returns the symbol that some characters spell, if it is known. */
  static @Nullable Constant find(char[] text, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + text[i];
    }
    int slot = slot(hash);
    Entry entry = ENTRIES[slot];
    if (entry != null && entry.is(text, from, to)) {
      return entry.symbol;
    }
    entry = ENTRIES[slot + 1];
    return entry != null && entry.is(text, from, to) ? entry.symbol : null;
  }

  private static int slot(int hash) {
    return ((hash * 0x9E3779B9) >>> 16) & (ENTRIES.length - 2);
  }
}
