package org.gsq.internal.bridge;

/** Opens public objects, so that their classes need no public members for it. */
public final class Handles {
  private Handles() {}

  public static <T> T open(Handle<T> handle) {
    return handle.inside;
  }
}
