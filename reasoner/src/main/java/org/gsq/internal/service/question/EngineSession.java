package org.gsq.internal.service.question;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.base.Budget;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.Sites;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.game.Solver;
import org.gsq.internal.engine.simulation.SimulationEngine;
import org.gsq.internal.language.compile.Compiler;

/**
 * A compiler, with engines that keep what they learn about its formulas. It belongs to one thread,
 * and is of no more use once work on it has been cut short.
 */
public final class EngineSession {
  public final Compiler compiler = new Compiler();
  public final EvaluationPlan plan = new EvaluationPlan(List.of());
  public final Sites sites = new Sites(compiler.formulas());
  private final Map<Domain, Solver> solvers = new HashMap<>();
  private final SimulationEngine simulation = SimulationEngine.remembering();

  /** Puts a problem to this session's own instance of an engine, if it has one. */
  EngineAnswer decide(Decider decider, Problem problem, Budget budget) {
    Solver solver = solvers.computeIfAbsent(problem.domain(), key -> Solver.remembering());
    Decider own =
        decider == Deciders.NATIVE ? solver : decider == Deciders.SIMULATION ? simulation : decider;
    return own.decide(problem, budget);
  }
}
