package org.gsq.internal.logic.schema;

import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/**
 * What one schema node contributes to the declared fields, apart from the schema nodes that it
 * brings in.
 *
 * @param fields the field names that it declares
 * @param listed the conditions that list whole values
 * @param groups the schema nodes that it applies to the same node; no two of one group apply
 *     together
 * @param steps the schema nodes that it applies to the targets of edges
 */
public record Declarations(
    LabelSet fields, List<Formula> listed, List<List<Branch>> groups, List<Step> steps) {
  /** A schema node that applies to a node if a condition holds there. */
  public record Branch(Formula condition, SchemaNode schemaNode) {}

  /** A branch for the targets of the edges with these labels. */
  public record Step(LabelSet labels, Branch target) {}

  public static Declarations of(SchemaNode schemaNode, Formulas formulas) {
    Formula always = formulas.constant(true);
    List<LabelSet> fields = new ArrayList<>();
    List<Formula> listed = new ArrayList<>();
    List<List<Branch>> groups = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    for (Rule rule : schemaNode.rules()) {
      if (rule instanceof Rule.Check check) {
        fields.add(check.declares());
        if (check.role() == Rule.Role.ENUMERATES) {
          listed.add(check.condition());
        }
        for (Rule.Operand operand : check.operands()) {
          if (operand.when() == always) {
            steps.add(
                new Step(operand.labels(), new Branch(operand.selector(), operand.schemaNode())));
          } else if (!operand.labels().isNone()) {
            List<Rule.Operand> sure =
                List.of(
                    new Rule.Operand(
                        operand.schemaNode(), always, operand.labels(), operand.selector()));
            Rule alone =
                new Rule.Check(Origin.NONE, always, always, Rule.Role.PLAIN, LabelSet.NONE, sure);
            groups.add(conditional(operand.when(), alone));
          }
        }
      } else if (rule instanceof Rule.Here here) {
        boolean sole = here.options().size() == 1;
        List<Branch> branches = new ArrayList<>();
        for (SchemaNode option : here.options()) {
          branches.add(
              new Branch(sole ? here.when() : formulas.and(here.when(), option.formula()), option));
        }
        groups.addAll(
            here.exclusive() ? List.of(branches) : branches.stream().map(List::of).toList());
      } else if (rule instanceof Rule.Each each && !each.options().isEmpty()) {
        if (each.when() != always) {
          Rule sure =
              new Rule.Each(each.origin(), always, each.labels(), each.options(), each.declares());
          groups.add(conditional(each.when(), sure));
          continue;
        }
        fields.add(each.declares() ? each.labels() : LabelSet.NONE);
        for (SchemaNode option : each.options()) {
          Formula condition = each.options().size() == 1 ? always : option.formula();
          steps.add(new Step(each.labels(), new Branch(condition, option)));
        }
      }
    }
    LabelSet names = LabelSet.union(fields).and(LabelSet.SYMBOLS);
    return new Declarations(
        names.isEmpty(Budget.current()) ? LabelSet.NONE : names, listed, groups, steps);
  }

  /** A rule that has a condition becomes a branch of its own. */
  private static List<Branch> conditional(Formula when, Rule unconditional) {
    return List.of(
        new Branch(when, SchemaNode.of(unconditional.when(), () -> List.of(unconditional))));
  }
}
