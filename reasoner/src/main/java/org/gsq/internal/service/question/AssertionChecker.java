package org.gsq.internal.service.question;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.language.tree.Claim;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Walk;
import org.jspecify.annotations.Nullable;

/**
 * Answers assertions one after another. Those that build on a common definition share a {@link
 * EngineSession}; those that have nothing in common would only be in each other's way.
 */
public final class AssertionChecker {
  private static final int KEPT = 4;

  private record Group(EngineSession session, Set<Definition> definitions) {}

  private record Named(Definition definition, @Nullable String member) {}

  private final Settings settings;
  private final Map<Definition, List<Definition>> uses = new HashMap<>();
  private final Map<Named, Evaluator> evaluators = new HashMap<>();

  /** The most recently used is first. */
  private final List<Group> groups = new ArrayList<>();

  public AssertionChecker(Settings settings) {
    this.settings = settings;
  }

  /** Tells whether the assertion holds as it is written. */
  public synchronized Result check(Claim claim) {
    Settings own = settings.withDomain(settings.domain().and(claim.domain()));
    Result result =
        claim.question() instanceof Question.Satisfies question
            ? evaluator(question.query())
                .evaluate(question.data(), own, question.graph().position())
            : answer((Question.General) claim.question(), own);
    return claim.negated() ? result.negated() : result;
  }

  private Evaluator evaluator(Node query) {
    return query instanceof Node.Use use
        ? evaluators.computeIfAbsent(
            new Named(use.reference().definition(), use.reference().member()),
            key -> new Evaluator(query))
        : new Evaluator(query);
  }

  private Result answer(Question.General question, Settings own) {

    Set<Definition> definitions = new HashSet<>();
    Components.of(
            Stream.of(question, own.assumption())
                .flatMap(tree -> Walk.uses(tree).stream())
                .toList(),
            definition -> uses.computeIfAbsent(definition, Walk::uses))
        .forEach(definitions::addAll);

    boolean alone = groups.isEmpty();
    Group group = take(definitions);
    Result result = Inquiry.answer(question, own, group.session());
    if (result.holds() == null) {
      // What was kept may be what stood in the way, so unless time was the trouble, try without it.
      groups.clear();
      boolean timeLeft = Duration.ofNanos(result.nanos()).compareTo(own.timeout().dividedBy(2)) < 0;
      return alone || !timeLeft ? result : answer(question, own);
    } else if (!definitions.isEmpty()) {
      group.definitions().addAll(definitions);
      groups.add(0, group);
      groups.subList(Math.min(KEPT, groups.size()), groups.size()).clear();
    }
    return result;
  }

  /** Takes a group off the list, so that it is lost if its work ends in an exception. */
  private Group take(Set<Definition> definitions) {
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      if (!Collections.disjoint(group.definitions(), definitions)) {
        return groups.remove(i);
      }
    }
    return new Group(new EngineSession(), new HashSet<>());
  }
}
