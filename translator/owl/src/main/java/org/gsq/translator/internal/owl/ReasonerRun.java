package org.gsq.translator.internal.owl;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;

/**
 * Satisfiability tests on a thread of its own. When the budget ends, the reasoner is interrupted
 * until that thread does; it also gets the timeout itself, in case it ignores interrupts.
 */
public final class ReasonerRun {
  private static final long POLL_MILLIS = 10;
  private static final long GRACE_NANOS = 5_000_000_000L;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable OWLReasoner reasoner;
  private volatile boolean stopped;
  private final BitSet satisfiable = new BitSet();
  private volatile @Nullable Throwable failure;

  private ReasonerRun() {}

  /** Returns the reasoner's answer, or throws {@link Undecided}. */
  public static boolean isSatisfiable(
      OWLReasonerFactory factory, OWLOntology ontology, OWLClass question, Budget budget) {
    return satisfiable(factory, ontology, List.of(question), budget).get(0);
  }

  /** Returns the places of the satisfiable classes, or throws {@link Undecided}. */
  static BitSet satisfiable(
      OWLReasonerFactory factory, OWLOntology ontology, List<OWLClass> questions, Budget budget) {
    budget.check();
    ReasonerRun run = new ReasonerRun();
    long timeout = Math.min(budget.remaining().toMillis() + POLL_MILLIS, Integer.MAX_VALUE);
    Thread thread = DeepStack.newThread(() -> run.work(factory, ontology, questions, timeout));
    thread.start();
    try {
      while (!run.await()) {
        budget.check();
      }
    } finally {
      run.stop(thread);
    }
    if (run.failure != null) {
      budget.check();
      throw run.failure instanceof OutOfMemoryError
          ? Budget.outOfMemory()
          : new Undecided("the OWL reasoner failed: " + run.failure);
    }
    return run.satisfiable;
  }

  private void work(
      OWLReasonerFactory factory, OWLOntology ontology, List<OWLClass> questions, long timeout) {
    try {
      OWLReasoner created = factory.createReasoner(ontology, new SimpleConfiguration(timeout));
      reasoner = created;
      try {
        for (int i = 0; i < questions.size() && !stopped; i++) {
          satisfiable.set(i, created.isSatisfiable(questions.get(i)));
        }
      } finally {
        reasoner = null;
        created.dispose();
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      failure = e;
    } finally {
      finished.countDown();
    }
  }

  private boolean await() {
    try {
      return finished.await(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /**
   * A reasoner may forget an interrupt between two of its phases, so it gets one again and again.
   */
  private void stop(Thread thread) {
    stopped = true;
    boolean cancelled = Thread.interrupted();
    long start = System.nanoTime();
    while (finished.getCount() > 0 && System.nanoTime() - start < GRACE_NANOS) {
      OWLReasoner running = reasoner;
      try {
        if (running != null) {
          running.interrupt();
        }
      } catch (RuntimeException e) {
        failure = e;
      }
      thread.interrupt();
      cancelled |= !await() && Thread.interrupted();
    }
    if (cancelled) {
      Thread.currentThread().interrupt();
    }
  }
}
