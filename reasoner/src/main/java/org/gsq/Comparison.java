package org.gsq;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.compat.Terms;
import org.gsq.internal.service.compat.VersionComparison;
import org.jspecify.annotations.Nullable;

/**
 * Lists the breaks between two versions of a {@link Contract}. The {@code with} methods return a
 * changed copy.
 *
 * <pre>{@code
 * Contract old = Gsq.loader().atRevision("main", file).contract(file, "");
 * Changes changes = Comparison.of(Reasoner.create()).compare(old, Gsq.loader().contract(file, ""));
 * }</pre>
 */
public final class Comparison {
  /** Which way compatibility is wanted. */
  public enum Mode {
    /** The new version can stand in for the old one. */
    BACKWARD,
    /** The old version can stand in for the new one. */
    FORWARD,
    /** Each can stand in for the other. */
    FULL
  }

  private final Terms terms;
  private final Baseline baseline;
  private final Consumer<Change> listener;

  private Comparison(Terms terms, Baseline baseline, Consumer<Change> listener) {
    this.terms = terms;
    this.baseline = baseline;
    this.listener = listener;
  }

  /**
   * Returns a backward comparison. The reasoner's timeout bounds all the work on one pair of files.
   */
  public static Comparison of(Reasoner reasoner) {
    return new Comparison(
        new Terms(Handles.open(reasoner), true, false, null, false), Baseline.EMPTY, change -> {});
  }

  private Comparison with(
      boolean backward, boolean forward, @Nullable Boolean declaredOnly, boolean tolerant) {
    return new Comparison(
        new Terms(terms.settings(), backward, forward, declaredOnly, tolerant), baseline, listener);
  }

  /** Returns a comparison in this mode. */
  public Comparison withMode(Mode mode) {
    return with(
        mode != Mode.FORWARD, mode != Mode.BACKWARD, terms.declaredOnly(), terms.tolerant());
  }

  /**
   * Returns a comparison that does or does not keep to the data whose properties are all declared.
   * By default only that of OpenAPI documents does.
   */
  public Comparison withDeclaredOnly(boolean declaredOnly) {
    return with(terms.backward(), terms.forward(), declaredOnly, terms.tolerant());
  }

  /**
   * Returns a comparison in which, if asked for, the side that takes the data ignores the
   * properties that it does not declare.
   */
  public Comparison withTolerantReader(boolean tolerant) {
    return with(terms.backward(), terms.forward(), terms.declaredOnly(), tolerant);
  }

  /** Returns a comparison that accepts the breaks in a baseline. */
  public Comparison withBaseline(Baseline known) {
    return new Comparison(terms, known, listener);
  }

  /**
   * Returns a comparison that tells the listener of each result as it is found, perhaps from
   * another thread.
   */
  public Comparison withListener(Consumer<Change> hearer) {
    return new Comparison(terms, baseline, hearer);
  }

  /**
   * Compares two versions. A part that cannot be read gives a result with an {@link Change#error},
   * and the rest is still compared.
   *
   * @throws GsqException if the two are of different kinds, or hold no schema
   */
  public Changes compare(Contract older, Contract newer) {
    return new Changes(
        PublicApi.guard(
            () -> {
              List<Change> all = new ArrayList<>();
              Map<List<Object>, Change> firsts = new HashMap<>();
              VersionComparison.run(
                  older.version(),
                  newer.version(),
                  terms,
                  finding -> {
                    boolean accepted = baseline.contains(finding.id());
                    Change change =
                        new Change(
                            finding, accepted, accepted ? null : firsts.get(finding.cause()));
                    if (!accepted && !finding.cause().isEmpty()) {
                      firsts.putIfAbsent(finding.cause(), change);
                    }
                    all.add(change);
                    listener.accept(change);
                  });
              return List.copyOf(all);
            }));
  }
}
