package org.gsq.translator.internal.owl;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;

/**
 * The label predicates as classes of edges. The labels are split into disjoint classes that no
 * predicate tells apart, and a predicate is the union of some of them. One class is the default for
 * an edge that is in no other, so no axiom has to force a choice among them.
 */
final class LabelClasses {
  private final Reification reification;
  private final Function<LabelSet, Optional<String>> names;
  private final List<LabelClass> classes;
  private final LabelClass fallback;
  private final Map<LabelClass, OWLClass> atoms = new HashMap<>();
  private final Map<LabelSet, OWLClassExpression> predicates = new HashMap<>();
  private final LabelIndex<LabelClass> index;

  /** Declares the classes for some tests; {@code names} gives the source text of those it knows. */
  LabelClasses(
      Reification reification,
      Collection<LabelSet> tests,
      Function<LabelSet, Optional<String>> names,
      Budget budget) {
    this.reification = reification;
    this.names = names;
    classes = LabelClass.split(LabelSet.ALL, tests, budget);
    fallback =
        classes.stream()
            .filter(labels -> !labels.labels().isEnumeration())
            .findFirst()
            .orElseThrow();
    index = new LabelIndex<>(classes, LabelClass::labels);
    for (LabelClass labels : classes) {
      String text = describe(labels);
      OWLClass atom = reification.newClass("label " + text);
      reification.describe(
          atom,
          "label " + text,
          "Edges with the labels "
              + (labels == fallback
                  ? "that no other class has"
                  : labels.labels().isEnumeration()
                      ? text(labels.labels())
                      : "that no predicate tells from " + text.replaceFirst("^like ", ""))
              + ".");
      reification.subClass(atom, reification.edge);
      atoms.put(labels, atom);
    }
    reification.disjoint(classes.stream().map(this::atom).toList());
  }

  private String describe(LabelClass labels) {
    if (labels == fallback) {
      return "of any other kind";
    } else if (labels.labels().isEnumeration() && labels.labels().exceptions().size() == 1) {
      return String.valueOf(labels.example());
    }
    return labels.example() == null ? "without a known example" : "like " + labels.example();
  }

  /**
   * Tells whether every class is known to hold a label, so that a model stands for a real graph.
   */
  boolean areInhabited() {
    return classes.stream().allMatch(labels -> labels.example() != null);
  }

  OWLClass of(Constant label) {
    return atom(index.at(label).get(0));
  }

  /**
   * Returns the class of the edges that pass a test, which must be one of those given or its
   * opposite.
   */
  OWLClassExpression of(LabelSet test) {
    if (fallback.isIn(test)) {
      return reification.not(of(test.not()));
    }
    return predicates.computeIfAbsent(
        test,
        key -> {
          Stream<LabelClass> members =
              test.isEnumeration()
                  ? test.exceptions().stream().flatMap(label -> index.at(label).stream())
                  : classes.stream().filter(labels -> labels.isIn(test));
          OWLClassExpression union = reification.or(members.map(this::atom).toList());
          Optional<String> name = names.apply(test);
          if (!union.isAnonymous() || name.isEmpty()) {
            return union;
          }
          OWLClass predicate = reification.newClass("labels " + name.get());
          reification.describe(
              predicate, "labels " + name.get(), "Edges whose labels are " + name.get() + ".");
          reification.subClass(predicate, reification.edge);
          reification.add(reification.owl.getOWLEquivalentClassesAxiom(predicate, union));
          return predicate;
        });
  }

  /** Returns a test as its author wrote it, or else roughly. */
  String text(LabelSet test) {
    Function<LabelSet, Optional<String>> known =
        set ->
            set.isEnumeration() && (set.exceptions().size() == 1 || names.apply(set).isEmpty())
                ? Optional.of(
                    Quoting.brief(
                        set.exceptions().stream()
                            .limit(20)
                            .map(Constant::toString)
                            .collect(Collectors.joining(" or "))))
                : names.apply(set);
    return known
        .apply(test)
        .or(() -> known.apply(test.not()).map(other -> "not (" + other + ")"))
        .orElse("some labels");
  }

  private OWLClass atom(LabelClass labels) {
    return requireNonNull(atoms.get(labels));
  }
}
