package org.gsq.internal.service.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.gsq.Answer;
import org.gsq.Definitions;
import org.gsq.Engine;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;

class InquiryTest {
  private static final Question.General SOME_A =
      new Question.General(
          Question.Kind.SATISFIABLE, Handles.open(Query.parse("some(a)")).node(), Node.TRUE);

  /** An engine with a bug. */
  private record Faulty(String name, EngineAnswer outcome) implements Decider {
    @Override
    public EngineAnswer decide(Problem problem, Budget budget) {
      return outcome;
    }
  }

  @Test
  void aFalseWitnessIsNeverShown() {
    Result result =
        Inquiry.answer(
            SOME_A,
            Settings.DEFAULT.withDecider(
                new Faulty("liar", EngineAnswer.of(Handles.open(Fixtures.graph("{ b }"))))));
    assertNull(result.holds());
    assertNull(result.witness());
    assertTrue(result.reason().contains("rejects the witness"));
  }

  @Test
  void aCrossCheckFailsLoudlyWithTheEvidence() {
    Settings settings =
        Settings.DEFAULT.withSecondOpinion(new Faulty("liar", EngineAnswer.UNSATISFIABLE));
    String message =
        assertThrows(InputError.class, () -> Inquiry.answer(SOME_A, settings)).getMessage();
    assertTrue(
        message.startsWith("THE ENGINES DISAGREE: native and liar") && message.endsWith("{ a }"),
        message);
  }

  @Test
  void autoUsesSimulationOnlyWhereItIsConclusive() {
    Definitions file =
        Gsq.parse("schema Whole { r { x -> { y } } } schema Cases { r { x -> { some y }, x } }");
    assertEquals(
        "simulation",
        Reasoner.create().contained(file.query("Cases"), file.query("Whole")).engine());
    Answer split = Reasoner.create().contained(file.query("Whole"), file.query("Cases"));
    assertEquals(List.of("native", Verdict.HOLDS), List.of(split.engine(), split.verdict()));
  }

  @Test
  void hermitSaysWhatItLacks() {
    assertTrue(
        Reasoner.create()
            .withEngine(Engine.HERMIT)
            .satisfiable(Query.TRUE)
            .reason()
            .orElseThrow()
            .contains("gsq-translator"));
  }
}
