package org.gsq.internal.service.compat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.spi.Bundle;
import org.gsq.internal.spi.Obligation;
import org.jspecify.annotations.Nullable;

/** Compares two schemas, or two documents of one kind, within one timeout. */
final class PairComparison {
  /**
   * A schema that must accept all that another does. If {@code reversed}, it is from the first
   * version.
   */
  private record Task(
      String part, String scope, Reference accepting, Reference taking, boolean reversed) {}

  private final Version old;
  private final Version current;
  private final String member;
  private final Terms terms;
  private final Budget budget;
  private final boolean declaredOnly;
  private BreakFinder finder;
  private @Nullable UncheckedChanges changes;
  private @Nullable Result proof;

  PairComparison(Version old, Version current, String member, Terms terms) {
    this.old = old;
    this.current = current;
    this.member = member;
    this.terms = terms;
    budget = terms.settings().newBudget();
    declaredOnly =
        Objects.requireNonNullElse(
            terms.declaredOnly(),
            old instanceof Version.Bundled whole && whole.bundle().isDeclaredOnly());
    finder = new BreakFinder(terms.settings(), terms.tolerant());
  }

  void run(boolean forward, Findings findings) {
    Version from = forward ? current : old;
    Version to = forward ? old : current;
    boolean last = forward || !terms.forward();
    changes = null;
    if (from instanceof Version.Single first && to instanceof Version.Single second) {
      Finding.Heading heading = heading(forward, "");
      proof = null;
      decide(
          heading,
          new Task("", "", first.schema(), second.schema(), false),
          Optional.empty(),
          last,
          findings);
      findings.close(heading, proof);
    } else {
      run((Version.Bundled) from, (Version.Bundled) to, forward, last, findings);
    }
  }

  private Finding.Heading heading(boolean forward, String subject) {
    return new Finding.Heading(current.name(), forward, member, subject);
  }

  private void run(
      Version.Bundled from, Version.Bundled to, boolean forward, boolean last, Findings findings) {
    Bundle.Sides sides = new Bundle.Sides("old", "new");
    List<Obligation> all =
        from.bundle().obligations(to.bundle(), forward ? sides.swapped() : sides);
    if (all.isEmpty()) {
      findings.note(
          new Remark(Position.NOWHERE, "no-schema", from.name() + " has nothing to compare"));
      findings.close(heading(forward, ""), null);
    }
    Set<String> skipped = new LinkedHashSet<>();
    for (int i = 0; i < all.size(); i++) {
      Obligation obligation = all.get(i);
      Finding.Heading heading = heading(forward, obligation.subject());
      if (obligation instanceof Obligation.Inclusion inclusion) {
        if (budget.remaining().isZero() || Thread.currentThread().isInterrupted()) {
          skipped.add(obligation.subject());
        } else {
          decide(heading, inclusion, from, to, last && i == all.size() - 1, findings);
        }
      } else if (obligation instanceof Obligation.Difference difference) {
        findings.difference(heading, difference);
      } else if (obligation instanceof Obligation.Doubt doubt) {
        findings.doubt(heading, doubt.position(), doubt.reason());
      } else if (obligation instanceof Obligation.Note note) {
        findings.note(note.remark());
      } else if (obligation instanceof Obligation.Unreadable unreadable) {
        findings.error(heading, unreadable.error());
      }
      if ((i == all.size() - 1 || !all.get(i + 1).subject().equals(obligation.subject()))
          && !skipped.contains(obligation.subject())) {
        findings.close(heading, null);
      }
    }
    if (!skipped.isEmpty()) {
      findings.doubt(
          heading(forward, ""),
          Position.NOWHERE,
          (budget.remaining().isZero() ? budget.timeIsUp() : "cancelled")
              + "; "
              + skipped.iterator().next()
              + (skipped.size() == 1 ? " was" : " and " + (skipped.size() - 1) + " more were")
              + " not compared");
    }
  }

  private void decide(
      Finding.Heading heading,
      Obligation.Inclusion inclusion,
      Version.Bundled from,
      Version.Bundled to,
      boolean last,
      Findings findings) {
    try {
      Reference first = from.definer().apply(inclusion.subject(), inclusion.from().get());
      Reference second = to.definer().apply(inclusion.subject(), inclusion.to().get());
      boolean reversed = inclusion.reversed();
      decide(
          heading,
          new Task(
              inclusion.part(),
              inclusion.scope(),
              reversed ? second : first,
              reversed ? first : second,
              reversed),
          from.bundle().externalRules(),
          last,
          findings);
    } catch (InputError e) {
      findings.error(heading, e);
    }
  }

  /** Unless a task is the last, it leaves some of the time for the others. */
  private void decide(
      Finding.Heading heading,
      Task task,
      Optional<Bundle.ExternalRules> external,
      boolean last,
      Findings findings) {
    BreakFinder.requireSchemas(List.of(task.accepting(), task.taking()));
    boolean acceptingIsOld = heading.forward() == task.reversed();
    if (changes == null || external.isPresent()) {
      changes =
          new UncheckedChanges(
              finder.compiler(),
              Walk.domain(List.of(task.accepting(), task.taking())),
              declaredOnly);
    }
    UncheckedChanges.Differences unchecked =
        changes.between(
            acceptingIsOld ? task.accepting() : task.taking(),
            acceptingIsOld ? task.taking() : task.accepting(),
            budget.part(budget.remaining().dividedBy(2)));
    unchecked.remarks().forEach(findings::note);
    if (!unchecked.complete()) {
      startAfresh();
    }
    if (external.isPresent()) {
      for (Unchecked constraint : acceptingIsOld ? unchecked.added() : unchecked.gone()) {
        if (external.get().binds(constraint)) {
          findings.doubt(
              heading,
              constraint.position(),
              "only the "
                  + (acceptingIsOld ? "new" : "old")
                  + " version has "
                  + constraint.text()
                  + ", which may reject what the other accepts");
        }
      }
      if (!unchecked.complete()) {
        findings.doubt(heading, Position.NOWHERE, budget.timeIsUp());
      }
    }
    Budget share = last ? budget : budget.part(budget.remaining().multipliedBy(2).dividedBy(3));
    BreakFinder own = finder;
    Node accepted =
        declaredOnly ? new Node.Declared(task.accepting()) : new Node.Use(task.accepting());
    own.list(
        accepted,
        task.taking(),
        share,
        found -> {
          Result result = found.result();
          if (result.holds() == null) {
            findings.doubt(
                heading,
                task.part(),
                Position.NOWHERE,
                share.remaining().isZero() ? result.unknown(budget.timeIsUp()) : result);
            startAfresh();
          } else if (result.holds()) {
            proof = result;
          } else {
            external
                .flatMap(rules -> own.guard(task.accepting(), result, rules))
                .ifPresentOrElse(
                    guard ->
                        findings.doubt(
                            heading,
                            task.part(),
                            guard.position(),
                            result.unknown(
                                describe(result)
                                    + ", unless "
                                    + guard.text()
                                    + " rules that out already")),
                    () ->
                        findings.broken(
                            heading, task.part(), task.scope(), task.reversed(), found));
          }
        });
  }

  private static String describe(Result failure) {
    BrokenRule breach = failure.details().breaches().apply(1).get(0);
    return "there is a break at "
        + failure
            .domain()
            .pointer(breach.path())
            .filter(pointer -> !pointer.isEmpty())
            .orElse("the root")
        + " ("
        + breach.problem()
        + ")";
  }

  /** Work that was cut short leaves nothing that can be trusted. */
  private void startAfresh() {
    finder = new BreakFinder(terms.settings(), terms.tolerant());
    changes = null;
  }
}
