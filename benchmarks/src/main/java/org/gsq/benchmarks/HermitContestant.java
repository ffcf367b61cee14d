package org.gsq.benchmarks;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.Assertion;
import org.gsq.Verdict;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Claim;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.service.question.Problems;
import org.gsq.translator.internal.owl.ReasonerRun;
import org.semanticweb.HermiT.ReasonerFactory;

/**
 * HermiT on plain ALCQ. Its time covers loading a finished ontology and one satisfiability test.
 */
final class HermitContestant implements Contestant {
  /** HermiT's loading cannot be interrupted, and takes time and space quadratic in a count. */
  private static final int MAX_COUNT = 1000;

  @Override
  public Optional<Supplier<Run>> prepare(Assertion assertion, Duration timeout) {
    Claim claim = Handles.open(assertion);
    if (!(claim.question() instanceof Question.General question)) {
      return Optional.empty();
    }
    Compiler compiler = new Compiler();
    Formula formula =
        compiler
            .formulas()
            .or(
                Problems.of(question, Node.TRUE, Domain.GRAPHS, compiler).stream()
                    .map(Problem::formula)
                    .toList());
    if (formula.closure().stream().anyMatch(part -> part.isModal() && part.count() > MAX_COUNT)) {
      return Optional.empty();
    }
    boolean holdsIfSatisfiable = (question.kind() == Question.Kind.SATISFIABLE) != claim.negated();
    return PlainAlcq.of(compiler.formulas(), formula)
        .map(
            encoding ->
                () -> {
                  long start = System.nanoTime();
                  try {
                    boolean satisfiable =
                        ReasonerRun.isSatisfiable(
                            new ReasonerFactory(),
                            encoding.ontology(),
                            encoding.question(),
                            Budget.of(timeout));
                    return new Run(
                        satisfiable == holdsIfSatisfiable ? Verdict.HOLDS : Verdict.FAILS,
                        System.nanoTime() - start);
                  } catch (Undecided e) {
                    return new Run(Verdict.UNKNOWN, System.nanoTime() - start);
                  }
                });
  }
}
