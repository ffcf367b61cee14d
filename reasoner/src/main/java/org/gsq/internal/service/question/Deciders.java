package org.gsq.internal.service.question;

import java.util.ServiceLoader;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.game.Solver;
import org.gsq.internal.engine.simulation.SimulationEngine;

/** The engines that a user can choose. */
public final class Deciders {
  public static final Decider SIMULATION = new SimulationEngine();
  public static final Decider NATIVE = new Solver();

  /** HermiT, which the translator module provides. It is looked for when it is first asked. */
  public static final Decider HERMIT = new Provided("hermit");

  private Deciders() {}

  private record Provided(String name) implements Decider {
    @Override
    public EngineAnswer decide(Problem problem, Budget budget) {
      for (Decider decider : ServiceLoader.load(Decider.class, Deciders.class.getClassLoader())) {
        if (decider.name().equals(name)) {
          return decider.decide(problem, budget);
        }
      }
      throw new Undecided("the engine '" + name + "' needs gsq-translator on the class path");
    }
  }
}
