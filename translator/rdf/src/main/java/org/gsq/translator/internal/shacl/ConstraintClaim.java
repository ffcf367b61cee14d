package org.gsq.translator.internal.shacl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.Residuals;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.logic.RdfClaim;
import org.gsq.translator.internal.rdf.logic.RdfFormulas;

/**
 * A constraint that looks beyond a tree. Constraints that say the same are one claim, in whichever
 * shapes graphs they stand.
 */
final class ConstraintClaim extends RdfClaim {
  /**
   * The claims that count the same values, by how many they tell of, each as the formula that there
   * are so many.
   */
  private static final class Scales {
    final Map<String, NavigableMap<Long, Formula>> byValues = new HashMap<>();
  }

  private final Constraint constraint;
  private final RdfFormulas rdf;
  private final ConstraintFormulas bounds;
  private NavigableMap<Long, Formula> scale = new TreeMap<>();

  private ConstraintClaim(Constraint constraint, ShapeLowering lowering) {
    this.constraint = constraint;
    this.rdf = lowering.rdf;
    this.bounds = new ConstraintFormulas(constraint, rdf, lowering::solved);
  }

  static Formula of(Constraint constraint, ShapeLowering lowering) {
    String key = constraint.fingerprint();
    ConstraintClaim own = new ConstraintClaim(constraint, lowering);
    Formula claim = lowering.rdf.claim(key, () -> own);
    if (constraint.component.isCount() && claim.proposition() == own) {
      own.scale =
          lowering
              .rdf
              .formulas
              .shared(Scales.class, Scales.class, Scales::new)
              .byValues
              .computeIfAbsent(
                  Strings.CS.replaceOnce(key, " " + constraint.content + " (", " ("),
                  values -> new TreeMap<>());
      own.scale.putIfAbsent(
          own.bounds.threshold(), constraint.component.isLowerBound() ? claim : claim.not());
    }
    return claim;
  }

  @Override
  public String text() {
    return Quoting.brief(constraint.title()) + " at " + constraint.position;
  }

  @Override
  protected boolean holds(RdfGraph graph, RdfNode node) {
    return new ShapeValidator(graph).check(constraint, node, null);
  }

  @Override
  protected Formula follows(boolean truth) {
    Formula own = truth ? bounds.necessary() : bounds.sufficient().not();
    if (scale.isEmpty()) {
      return own;
    }
    boolean reached = truth == constraint.component.isLowerBound();
    Stream<Formula> neighbours =
        reached
            ? scale.headMap(bounds.threshold(), true).values().stream()
            : scale.tailMap(bounds.threshold(), true).values().stream().map(Formula::not);
    return rdf.formulas.and(
        Stream.concat(Stream.of(own), neighbours.filter(other -> other.proposition() != this)));
  }

  @Override
  protected long threshold() {
    return constraint.component.isCount() ? bounds.threshold() : 1;
  }

  @Override
  protected Set<Constant> predicates() {
    Set<Constant> predicates =
        new LinkedHashSet<>(constraint.component.isPair() ? constraint.predicates : Set.of());
    constraint.shape.path.links().forEach(link -> predicates.add(link.predicate()));
    return predicates;
  }

  /**
   * Equal properties have the same counts; disjoint ones share no value, and no language is used
   * twice.
   */
  @Override
  protected List<Formula> lemmas(List<Formula> counts) {
    Formulas formulas = rdf.formulas;
    Constant own = constraint.shape.path.plain();
    List<Formula> lemmas = new ArrayList<>();
    for (Formula count : own == null ? List.<Formula>of() : counts) {
      Formula lower = count.kind() == Formula.Kind.AT_LEAST ? count : count.not();
      for (Constant predicate : predicates()) {
        if (constraint.component == Component.EQUALS
            && lower.counted().equals(LabelSet.of(predicate))) {
          Formula end = new Residuals(formulas).of(lower.operand(), LabelClass.of(predicate));
          Formula first = rdf.count(lower.count(), LabelSet.of(requireNonNull(own)), true, end);
          Formula second = rdf.count(lower.count(), LabelSet.of(constraint.other()), true, end);
          lemmas.add(
              formulas.or(formulas.and(first, second), formulas.and(first.not(), second.not())));
        }
      }
      if (constraint.component == Component.UNIQUE_LANG
          && lower.counted().equals(LabelSet.of(RdfData.LANGUAGE))) {
        Formula.named(List.of(lower), Constant.Kind.STRING)
            .forEach(
                tag ->
                    lemmas.add(
                        rdf.count(
                                2,
                                LabelSet.of(requireNonNull(own)),
                                true,
                                rdf.has(RdfData.LANGUAGE, LabelSet.of(tag)))
                            .not()));
      } else if (constraint.component == Component.DISJOINT
          && lower.counted().equals(LabelSet.of(RdfData.ID))) {
        for (Constant iri : Formula.named(List.of(lower), Constant.Kind.STRING)) {
          Formula named = rdf.is(RdfTerm.iri(iri.text()));
          lemmas.add(
              formulas
                  .and(
                      rdf.some(constraint.shape.path, named),
                      formulas.some(LabelSet.of(constraint.other()), named))
                  .not());
        }
      }
    }
    return lemmas;
  }
}
