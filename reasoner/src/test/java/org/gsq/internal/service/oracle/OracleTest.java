package org.gsq.internal.service.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.logic.Formula;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;

class OracleTest {
  private final Compiler compiler = new Compiler();

  private Formula formula(String text) {
    return compiler.node(Handles.open(Query.parse(text)).node());
  }

  /** Returns an oracle whose solver answers everything with one graph. */
  private Oracle misledBy(String graph, String assumption, boolean json) {
    Domain domain = json ? JsonDomain.INSTANCE : Domain.GRAPHS;
    Decider liar =
        new Decider() {
          @Override
          public String name() {
            return "lying";
          }

          @Override
          public EngineAnswer decide(Problem problem, Budget budget) {
            return EngineAnswer.of(Handles.open(Fixtures.graph(graph)));
          }
        };
    return new Oracle(compiler.formulas(), formula(assumption), domain, Budget::unlimited, liar);
  }

  @Test
  void aTrueWitnessIsAccepted() {
    Oracle oracle = misledBy("{ a, b }", "some(b)", false);
    assertEquals(true, oracle.isSatisfiable(formula("some(a)")));
    assertEquals(Optional.empty(), oracle.doubt());
    oracle.requireNoFalseWitness();
  }

  @Test
  void aFalseWitnessLeavesTheQuestionOpen() {
    for (Oracle oracle :
        List.of(
            misledBy("{ b }", "true", false),
            misledBy("{ a }", "some(b)", false),
            misledBy("{ a, a }", "true", true))) {
      assertNull(oracle.isSatisfiable(formula("some(a)")));
      assertTrue(oracle.doubt().orElseThrow().contains("rejects the witness of the lying engine"));
      assertThrows(Undecided.class, oracle::requireNoFalseWitness);
    }
  }

  @Test
  void analysisAndClassificationSeeAWeakerBoundThatIsPutOffForEver() {
    List<Query> dead =
        Stream.of(
                "every(c*, no(d) and count(c and to(some(c* / d))) = 3)",
                "(mu X. count(not to(X)) <= 3) and every(_*, count(_) >= 4 and count(not to(mu X. count(not to(X)) <= 3)) <= 2)")
            .map(Query::parse)
            .toList();
    for (Query query : dead) {
      assertEquals(Verdict.FAILS, Reasoner.create().satisfiable(query).verdict());
      assertTrue(
          Reasoner.create().analyze(List.of(query)).stream()
              .anyMatch(found -> found.kind().equals("never-matches")));
    }
    assertEquals(dead, Reasoner.create().classify(dead).unsatisfiable());
  }
}
