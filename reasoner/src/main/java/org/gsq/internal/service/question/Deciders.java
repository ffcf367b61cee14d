package org.gsq.internal.service.question;

import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.module.Services;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.game.Solver;
import org.gsq.internal.engine.simulation.SimulationEngine;

/** The engines that a user can choose. */
public final class Deciders {
  public static final Decider SIMULATION = new SimulationEngine();
  public static final Decider NATIVE = new Solver();

  /** HermiT, which the OWL module provides. It is looked for when it is first asked. */
  public static final Decider HERMIT = new Provided("hermit");

  private static final Services<Decider> PLUG_INS = new Services<>(Decider.class);

  private Deciders() {}

  private record Provided(String name) implements Decider {
    @Override
    public EngineAnswer decide(Problem problem, Budget budget) {
      return PLUG_INS
          .find(decider -> decider.name().equals(name))
          .orElseThrow(() -> new Undecided(Services.missing("the engine '" + name + "'")))
          .decide(problem, budget);
    }
  }
}
