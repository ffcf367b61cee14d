package org.gsq.internal.base.module;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.InputError;
import org.jspecify.annotations.Nullable;

/**
 * The plug-ins of one kind. They are loaded only as far as a search needs, since looking for more
 * opens every jar on the class path. It is safe to share.
 */
public final class Services<T> {
  private final Lazy<Iterator<T>> unloaded;
  private final List<T> loaded = new CopyOnWriteArrayList<>();
  private volatile boolean complete;
  private @Nullable InputError fault;

  public Services(Class<T> type) {
    unloaded = new Lazy<>(() -> ServiceLoader.load(type, type.getClassLoader()).iterator());
  }

  /** Returns the first plug-in that passes the test. */
  public Optional<T> find(Predicate<T> test) {
    for (int i = 0; i < loaded.size() || load(i); i++) {
      if (test.test(loaded.get(i))) {
        return Optional.of(loaded.get(i));
      }
    }
    return Optional.empty();
  }

  public List<T> all() {
    Optional<T> unused = find(any -> false);
    return List.copyOf(loaded);
  }

  private boolean load(int index) {
    if (!complete) {
      loadNext();
    }
    return index < loaded.size();
  }

  private synchronized void loadNext() {
    if (fault != null) {
      throw fault;
    }
    try {
      complete = !unloaded.get().hasNext();
      if (!complete) {
        T next = unloaded.get().next();
        ModuleVersions.require(next.getClass());
        loaded.add(next);
      }
    } catch (InputError e) {
      fault = e;
      throw e;
    } catch (ServiceConfigurationError | LinkageError e) {
      fault =
          new InputError(
              "",
              "a plug-in cannot be loaded; the GSQ modules may be of different versions: "
                  + ExceptionUtils.getRootCauseMessage(e));
      throw fault;
    }
  }

  /** Returns the words for something that no plug-in on the class path does. */
  public static String missing(String what) {
    return what + " needs gsq-translator on the class path, or the module of it for this format";
  }
}
