package org.gsq.internal.base;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the names in users' data. Under the hash of {@link String}, it is easy to write thousands
 * that all collide.
 */
public final class NameHashes {
  private static final Hash.Strategy<String> BY_TEXT =
      new Hash.Strategy<>() {
        @Override
        public int hashCode(@Nullable String name) {
          return name == null ? 0 : hash(name);
        }

        @Override
        public boolean equals(@Nullable String a, @Nullable String b) {
          return Objects.equals(a, b);
        }
      };

  private NameHashes() {}

  public static int hash(String name) {
    long hash = name.length();
    for (int i = 0; i < name.length(); i++) {
      hash = (Long.rotateLeft(hash, 23) ^ name.charAt(i)) * 0x9E3779B97F4A7C15L;
    }
    return Long.hashCode(hash);
  }

  /** Returns a table that numbers very many names in little room. */
  public static Object2IntMap<String> table() {
    return new Object2IntOpenCustomHashMap<>(BY_TEXT);
  }
}
