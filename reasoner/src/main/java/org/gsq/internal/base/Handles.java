package org.gsq.internal.base;

import java.lang.reflect.Constructor;
import java.util.function.Function;

/** Opens and makes public objects, so that their classes need no public members for it. */
public final class Handles {
  private Handles() {}

  public static <T> T open(Handle<T> handle) {
    return handle.inside;
  }

  /** Returns a function that calls the public class's hidden constructor for one internal value. */
  public static <T, H> Function<T, H> maker(Class<H> type, Class<T> inside) {
    try {
      Constructor<H> constructor = type.getDeclaredConstructor(inside);
      constructor.setAccessible(true);
      return value -> make(constructor, value);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("the GSQ modules are of different versions", e);
    }
  }

  private static <H> H make(Constructor<H> constructor, Object value) {
    try {
      return constructor.newInstance(value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the GSQ modules are of different versions", e);
    }
  }
}
