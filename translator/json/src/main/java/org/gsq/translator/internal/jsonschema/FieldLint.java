package org.gsq.translator.internal.jsonschema;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/** Finds the properties and items that a schema describes, and that no accepted value can have. */
final class FieldLint {
  private final SchemaLint lint;

  FieldLint(SchemaLint lint) {
    this.lint = lint;
  }

  void inspect(Subschema schema) {
    if (!lint.isLive(schema)) {
      return;
    }
    Formulas formulas = lint.formulas;
    List<SchemaNode> nodes = lint.surroundings.with(schema);
    for (Rule rule : nodes.get(0).rules()) {
      String keyword = rule.origin().keyword();
      if (!(rule instanceof Rule.Each each)
          || !each.declares()
          || each.options().isEmpty()
          || each.options().get(0).formula() == formulas.constant(false)
          || keyword.startsWith("unevaluated")) {
        continue;
      }
      Formula present = formulas.some(each.labels());
      if (lint.excludes(nodes, present)
          && !lint.excludes(nodes, lint.isOfType(KeywordLint.typeOf(keyword)))) {
        Supplier<Optional<Reasons>> why = lint.why(nodes, present);
        if (!lint.isDeliberate(why)) {
          lint.report(
              schema,
              each.options().get(0).position().orElseThrow(),
              "dead-step",
              message(keyword, each.labels()) + SchemaLint.causes(why),
              why);
        }
      }
    }
  }

  private static String message(String keyword, LabelSet labels) {
    return keyword.equals("properties")
        ? "nothing that conforms has the field " + labels.exceptions().iterator().next()
        : keyword.endsWith("Properties")
            ? "nothing that conforms has a field for this '" + keyword + "'"
            : "no array that conforms has an item for this '" + keyword + "'";
  }
}
