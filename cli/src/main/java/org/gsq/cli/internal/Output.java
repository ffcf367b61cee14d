package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.gsq.Algebra;
import org.gsq.Graph;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import org.gsq.translator.TextFiles;
import org.jspecify.annotations.Nullable;

/** The option that says where a command's product goes, and the writing of it. */
final class Output {
  private String name = "-";

  void declare(Usage usage) {
    declare(usage, "The file to write (default: standard output).");
  }

  void declare(Usage usage, String help) {
    usage.option("-o --output", "OUT", help, typed -> name = typed);
  }

  Path file() {
    return Operands.path(name);
  }

  /** Returns the format that the file's extension marks. */
  Optional<ExportFormat> format() {
    return ExportFormat.of(Operands.path(name));
  }

  boolean hasExtension(String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith("." + extension);
  }

  boolean isFile() {
    return !name.equals("-");
  }

  void put(Context context, String text) {
    if (isFile()) {
      TextFiles.write(context.operands.output(Operands.path(name)), text);
    } else {
      context.report.print(text.stripTrailing());
    }
  }

  /** Writes a graph that a query made. For JSON, edges that only repeat one another are merged. */
  void put(Context context, Graph graph, @Nullable ExportFormat wanted) {
    ExportFormat format =
        wanted != null
            ? wanted
            : format().orElse(context.report.isJson() ? ExportFormat.JSON : ExportFormat.GSQ);
    put(
        context,
        Export.of(
                format == ExportFormat.JSON ? Algebra.of(context.reasoner).minimize(graph) : graph,
                "Result")
            .text(format));
  }

  /** Writes definitions, as GSQ unless the file's extension says otherwise. */
  void put(Context context, Export export) {
    put(context, export.text(format().orElse(ExportFormat.GSQ)));
  }
}
