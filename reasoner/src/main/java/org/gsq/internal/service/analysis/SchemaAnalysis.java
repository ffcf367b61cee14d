package org.gsq.internal.service.analysis;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.logic.schema.Waivers;
import org.gsq.internal.service.oracle.Oracle;

/**
 * Finds the fields and options of a schema that nothing can use, and the rules that the assumption
 * covers.
 */
final class SchemaAnalysis {
  private static final int MAX_WAIVERS = 300;

  private final AnalysisSession session;
  private final Formulas formulas;
  private final Oracle unassuming;

  SchemaAnalysis(AnalysisSession session) {
    this.session = session;
    this.formulas = session.formulas;
    this.unassuming =
        session.assumes() ? session.newOracle(formulas.constant(true)) : session.oracle;
  }

  /** Runs the language's own search for mistakes, and tells whether it has one. */
  boolean lint(Reference schema) {
    Optional<List<Remark>> found =
        schema.definition() instanceof Definition.OfImport imported
            ? imported.schema().lint(session.settings::newBudget)
            : Optional.empty();
    for (Remark finding : found.orElse(List.of())) {
      if (finding.kind().equals("incomplete")) {
        session.doubt(finding.message());
      } else {
        session.findings.add(finding);
      }
    }
    return found.isPresent();
  }

  private List<SchemaNode> liveNodes(SchemaNode root) {
    return Components.reach(List.of(root), SchemaNode::successors).stream()
        .filter(node -> !unassuming.isImpossible(node.formula()))
        .toList();
  }

  /** What is false on its face was meant to be. */
  void findDeadParts(SchemaNode root) {
    for (SchemaNode node : liveNodes(root)) {
      for (Rule rule : node.rules()) {
        Origin origin = rule.origin();
        Formula applies = formulas.and(node.formula(), rule.when());
        List<SchemaNode> options =
            rule.options().stream()
                .filter(option -> option.formula() != formulas.constant(false))
                .toList();
        if (rule instanceof Rule.Each each
            && each.declares()
            && each.labels().isEnumeration()
            && !options.isEmpty()
            && unassuming.isImpossible(formulas.and(applies, formulas.some(each.labels())))) {
          session.report(
              options.get(0).position().orElse(origin.position()),
              "dead-step",
              "nothing that conforms has the field "
                  + each.labels().exceptions().iterator().next());
        }
        for (SchemaNode option :
            rule instanceof Rule.Here && rule.options().size() > 1
                ? options
                : List.<SchemaNode>of()) {
          if (unassuming.isImpossible(formulas.and(applies, option.formula()))) {
            session.report(
                option.position().orElse(origin.position()),
                "dead-branch",
                "this option of " + origin.keyword() + " can never contribute to a match");
          }
        }
      }
    }
  }

  void findGuaranteedRules(SchemaNode root) {
    List<SchemaNode> nodes = session.assumes() ? liveNodes(root) : List.of();
    for (Rule rule :
        nodes.stream()
            .flatMap(node -> node.rules().stream())
            .filter(Rule.Check.class::isInstance)
            .limit(MAX_WAIVERS)
            .toList()) {
      Origin origin = rule.origin();
      Formula lenient = new Waivers().add(origin, LabelSet.ALL).apply(root, formulas).formula();
      if (session.oracle.implies(lenient, root.formula())
          && !unassuming.implies(lenient, root.formula())) {
        session.report(
            origin.position(),
            "guaranteed",
            "the rule " + Quoting.brief(origin.text()) + " is already guaranteed here");
      }
    }
  }
}
