package org.gsq.internal.service.compat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.check.Fault;
import org.gsq.internal.check.Sites;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Alternatives;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/**
 * Decides how much of a rule one fault stands for: all that a person would call the same change.
 */
final class Excuses {
  /** After so many unclear values, a rule is excused for all that fit none of its options. */
  private static final int MAX_UNCLEAR = 20;

  /**
   * What one break excuses.
   *
   * @param identity what tells it from every other break, and survives edits elsewhere
   * @param open whether the fault is in a field that the accepting side merely leaves open
   * @param early whether it could hide a fault in declared data, and so should wait for those
   */
  record Excuse(Consumer<LenientSchema> action, String identity, boolean open, boolean early) {}

  private final Formulas formulas;
  private final Alternatives.Index alternatives;
  private final Lazy<Set<Constant>> named;
  private final Map<Origin, Integer> unclear = new HashMap<>();

  /** {@code wanted} is what the accepting side accepts. */
  Excuses(Formulas formulas, Alternatives.Index alternatives, Formula wanted) {
    this.formulas = formulas;
    this.alternatives = alternatives;
    this.named = new Lazy<>(() -> Formula.named(List.of(wanted), Constant.Kind.SYMBOL));
  }

  /** {@code root} is the root of the witness, under the accepting side's schema if it has one. */
  Excuse of(Fault fault, DataGraph witness, Sites.Site root) {
    Sites.Site site = root;
    for (Fault.Descent descent : fault.trail()) {
      Constant label = witness.label(descent.edge());
      if (isOpen(site, label) && descent.rule() instanceof Rule.Each each && each.declares()) {
        boolean undeclared = !site.fields().isNone();
        if (undeclared || !named.get().contains(label)) {
          boolean single = each.labels().isEnumeration();
          LabelSet labels = single ? LabelSet.of(label) : LabelSet.ALL;
          return new Excuse(
              schema -> schema.waive(descent.owner(), each, labels),
              identity(descent.owner(), each.origin(), "open"),
              undeclared,
              undeclared && (!single || named.get().contains(label)));
        }
      }
      site = site.step(descent.edge());
    }
    return switch (fault.kind()) {
      case CONDITION -> waiver(fault, LabelSet.ALL, "", false);
      case STRAY -> stray(fault, witness.label(fault.edge()), site, root.applying().isEmpty());
      case STRANGER -> values(fault, alternatives.of(fault.rule()).stranger(), "");
      case UNKNOWN_TAG -> unknownTag(fault, witness, site);
      case UNCLEAR -> unclear(fault, witness);
    };
  }

  private static boolean isOpen(Sites.Site site, Constant label) {
    return label.kind() == Constant.Kind.SYMBOL
        && !site.applying().isEmpty()
        && !site.isListed()
        && !site.fields().contains(label);
  }

  /**
   * Each field that has been dropped is a break of its own, and so is each group that a regex
   * declares.
   */
  private Excuse stray(Fault fault, Constant label, Sites.Site site, boolean schemaless) {
    Set<Constant> names = schemaless || site.isListed() ? named.get() : site.names();
    if (names.contains(label) || fault.shown().rule() != fault.rule().origin()) {
      return waiver(fault, LabelSet.of(label), label.toString(), false);
    }
    LabelSet others = LabelSet.of(names).not();
    Optional<LabelSet> group =
        site.declarations().stream().filter(labels -> labels.contains(label)).findFirst();
    if (label.kind() != Constant.Kind.SYMBOL) {
      return waiver(fault, LabelSet.SYMBOLS.not(), "", false);
    } else if (group.isPresent()) {
      return waiver(
          fault,
          group.get().and(others),
          "like " + group.get().and(others).example(Budget.current()).orElse(label),
          false);
    }
    return waiver(fault, others, "", !site.fields().isNone());
  }

  /** Each tag that the accepting side lists is a break of its own. */
  private Excuse unknownTag(Fault fault, DataGraph witness, Sites.Site site) {
    Formula unknown = alternatives.of(fault.rule()).unknownTag();
    Constant tag = fault.edge() < 0 ? null : witness.value(witness.target(fault.edge()));
    if (tag == null || !site.step(fault.edge()).isListed()) {
      return values(fault, unknown, "tag");
    }
    Formula tagged =
        formulas.some(LabelSet.of(witness.label(fault.edge())), formulas.some(LabelSet.of(tag)));
    return values(fault, formulas.and(unknown, tagged), "tag " + tag);
  }

  /** A witness is small, so its fields stand for the option that it comes from. */
  private Excuse unclear(Fault fault, DataGraph witness) {
    List<Constant> fields =
        unclear.merge(fault.rule().origin(), 1, Integer::sum) > MAX_UNCLEAR
            ? List.of()
            : witness
                .edges(fault.node())
                .mapToObj(witness::label)
                .filter(named.get()::contains)
                .sorted(Comparator.comparing(Constant::text))
                .toList();
    Formula alike = formulas.and(fields.stream().map(field -> formulas.some(LabelSet.of(field))));
    return values(
        fault,
        formulas.and(alternatives.of(fault.rule()).someFits().not(), alike),
        "with " + fields);
  }

  private static Excuse waiver(Fault fault, LabelSet labels, String detail, boolean open) {
    boolean own = fault.shown().rule() == fault.rule().origin();
    // A rule that is tightened once more breaks anew.
    String demand =
        fault.kind() == Fault.Kind.CONDITION ? fault.shown().rule().asReason().message() : "";
    return new Excuse(
        schema -> schema.waive(fault.owner(), fault.rule(), labels),
        identity(fault.owner(), fault.shown().rule(), (own ? detail : "") + demand),
        open,
        open);
  }

  private static Excuse values(Fault fault, Formula values, String detail) {
    return new Excuse(
        schema -> schema.excuse(fault.owner(), fault.rule(), values),
        identity(fault.owner(), fault.rule().origin(), detail),
        false,
        false);
  }

  private static String identity(SchemaNode owner, Origin rule, String detail) {
    // The name of a schema and the title of an unnamed node change from one version to the next.
    return rule.identity()
            .orElseGet(
                () ->
                    (owner.display() == SchemaNode.Display.BOX
                            ? StringUtils.substringAfter(owner.title(), '.')
                            : "")
                        + " "
                        + rule.text())
        + " "
        + detail;
  }
}
