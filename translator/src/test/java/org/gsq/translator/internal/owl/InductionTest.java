package org.gsq.translator.internal.owl;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.Definitions;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.internal.base.Budget;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.logic.Fixpoints;
import org.gsq.internal.logic.Formula;
import org.gsq.testing.Fixtures;
import org.gsq.translator.Export;
import org.gsq.translator.Owl;
import org.junit.jupiter.api.Test;
import org.semanticweb.owlapi.model.OWLOntology;

class InductionTest {
  private final Compiler compiler = new Compiler();

  private Formula formula(Query query) {
    return compiler.node(Handles.open(query).node());
  }

  private static boolean proves(Formula goal, List<Induction.Lemma> lemmas) {
    return Induction.prove(
            goal,
            lemmas,
            new org.semanticweb.HermiT.ReasonerFactory(),
            Budget.of(Duration.ofSeconds(20)))
        .isPresent();
  }

  @Test
  void recursiveSchemasAreComparedByTheirNodes() {
    Definitions file =
        Gsq.parse(
            "schema Old { r { one a -> s } s { b -> r } } schema New { r { a -> s } s { b -> r, c } }");
    Formula narrow = formula(file.query("Old").and(file.query("New").not()));
    assertTrue(
        proves(narrow, Induction.candidates(compiler.formulas(), narrow, Budget.unlimited())));

    // The same lemmas, the other way round, are false.
    Formula wide = formula(file.query("New").and(file.query("Old").not()));
    List<Induction.Lemma> lemmas =
        Stream.of("r", "s")
            .map(
                node ->
                    new Induction.Lemma(
                        Set.of(formula(file.query("New." + node))),
                        Set.of(formula(file.query("Old." + node)).not())))
            .toList();
    assertFalse(proves(wide, lemmas));
  }

  /**
   * The lemmas claim that each part of a satisfiable goal is unsatisfiable, alone or with another.
   */
  @Test
  void noLemmasProveASatisfiableGoal() {
    List<Query> tried = new ArrayList<>();
    Fixtures.forSeeds(
        120,
        random -> {
          Query query =
              Query.parse(
                  random.number(2) == 0
                      ? random.alternating(2, 2)
                      : random.fixpoints(true).formula(3));
          Formula goal = formula(query);
          Fixpoints fixpoints = new Fixpoints(List.of(goal));
          List<Formula> parts = goal.closure().stream().filter(part -> !part.isOnEdges()).toList();
          List<Formula> trapped =
              parts.stream()
                  .filter(
                      part -> part.kind() != Formula.Kind.NU && !fixpoints.trapsOf(part).isEmpty())
                  .toList();
          if (trapped.isEmpty()
              || parts.size() > 25
              || Reasoner.create().satisfiable(query).verdict() != Verdict.HOLDS) {
            return;
          }
          List<Induction.Lemma> lemmas = new ArrayList<>();
          for (Formula traced : trapped) {
            Formula other = parts.get(random.number(parts.size()));
            lemmas.add(new Induction.Lemma(Set.of(), Set.of(traced)));
            lemmas.add(new Induction.Lemma(Set.of(other), Set.of(traced)));
            lemmas.add(
                new Induction.Lemma(
                    Set.of(),
                    Set.copyOf(List.of(traced, trapped.get(random.number(trapped.size()))))));
          }
          assertFalse(proves(goal, lemmas), query::toString);
          tried.add(query);
        });
    assertTrue(tried.size() >= 20, tried::toString);
  }

  @Test
  void aTrueContainmentTurnsRedInTheExport() {
    Definitions file =
        Gsq.parse(
            """
            schema Old { r { one a -> $string, b -> r } }
            schema New { r { a -> $string, b -> r } }
            assert "forward": contained(Old, New)
            assert "backward": contained(New, Old)
            """);
    OWLOntology ontology = Owl.ontology(Export.of(file));
    Set<String> red =
        new org.semanticweb.HermiT.ReasonerFactory()
            .createReasoner(ontology)
            .unsatisfiableClasses()
            .map(owlClass -> owlClass.getIRI().getShortForm())
            .collect(Collectors.toSet());
    assertTrue(red.containsAll(Set.of("question_forward", "step_1_of_forward")), red::toString);
    assertFalse(
        red.contains("question_backward") || red.contains("Old") || red.contains("New"),
        red::toString);
  }
}
