package org.gsq.internal.inquiry;

import org.gsq.internal.compile.Compiler;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.Outcome;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.simulation.Simulation;
import org.gsq.internal.solver.Solver;
import org.gsq.internal.util.Budget;

/**
 * A compiler, with engines that keep what they learn about its formulas. It belongs to one thread,
 * and is of no more use once work on it has been cut short.
 */
final class Workbench {
  final Compiler compiler = new Compiler();
  private final Solver onGraphs = Solver.remembering();
  private final Solver onDocuments = Solver.remembering();
  private final Simulation simulation = Simulation.remembering();

  /** Puts a problem to this bench's own instance of an engine, if it has one. */
  Outcome decide(Decider decider, Problem problem, Budget budget) {
    Solver solver = problem.json() ? onDocuments : onGraphs;
    Decider own =
        decider == Deciders.NATIVE ? solver : decider == Deciders.SIMULATION ? simulation : decider;
    return own.decide(problem, budget);
  }
}
