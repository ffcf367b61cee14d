package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.gsq.Query;
import org.gsq.translator.DataWarning;

/** Warns of how data was read, where that bears on the command. Each cause is told once. */
final class DataWarnings {
  private final List<BooleanSupplier> numeric = new ArrayList<>();
  private final Set<DataWarning.Kind> met = EnumSet.noneOf(DataWarning.Kind.class);

  /** Adds what tells whether the command tests numbers. It is asked only when XML is met. */
  void numericIf(BooleanSupplier test) {
    numeric.add(test);
  }

  void report(DataWarning warning, Context context) {
    if (!met.add(warning.kind())) {
      return;
    }
    String head =
        Descriptions.printable(new Subject(warning.file(), warning.line(), "").place())
            + ": warning: "
            + warning.message();
    if (warning.kind() == DataWarning.Kind.ATTRIBUTE_COLLISION) {
      context.report.warn(head + "; --namespaces keeps them apart");
    } else if (context.schema.filter(Query::testsNumbers).isPresent()
        || numeric.stream().anyMatch(BooleanSupplier::getAsBoolean)) {
      context.report.warn(head + ", which no test for a number or boolean accepts; use --typed");
    }
  }
}
