package org.gsq.internal.service.analysis;

import java.util.List;
import java.util.function.Consumer;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.logic.schema.Admissions;

/** Finds schema entries that probably do not say what their author meant. */
final class Pitfalls {
  private static final String SWALLOWS =
      "'%s' swallows '%s', whose target is then never required; write '...' for the other fields";

  private Pitfalls() {}

  static void find(List<Admissions.Entry> admissions, Budget budget, Consumer<Remark> remarks) {
    List<Admissions.Entry> catchAlls =
        admissions.stream()
            .filter(
                admission ->
                    Block.entryOf(admission).target() == Block.Plain.ANY
                        && !admission.labels().isEnumeration())
            .toList();
    for (Admissions.Entry admission : admissions) {
      Block.EdgeEntry entry = Block.entryOf(admission);
      for (Admissions.Entry wide :
          entry.target() == Block.Plain.ANY ? List.<Admissions.Entry>of() : catchAlls) {
        if (!admission.labels().isEmpty(budget)
            && admission.labels().minus(wide.labels()).isEmpty(budget)) {
          Block.Entry other = Block.entryOf(wide);
          String message = SWALLOWS.formatted(Printer.text(other), Printer.text(entry));
          remarks.accept(new Remark(other.position(), "swallowed-entry", message));
        }
      }
      if (entry.target() instanceof Block.Value value && value.scalar() == Pred.Builtin.ANY) {
        remarks.accept(
            new Remark(
                entry.position(),
                "scalar-target",
                "'-> _' admits a scalar value only; write '-> any' to admit everything"));
      }
    }
    if (admissions.stream().noneMatch(admission -> admission.labels().contains(Constant.ARRAY))) {
      admissions.stream()
          .filter(admission -> admission.labels().meets(LabelSet.INDEXES, budget))
          .limit(1)
          .forEach(
              admission ->
                  remarks.accept(
                      new Remark(
                          Block.entryOf(admission).position(),
                          "index-without-array",
                          "indexes are admitted without '[]', which every array has, so no array conforms; add the entry '[]'")));
    }
  }
}
