package org.gsq.cli.internal;

import java.util.Optional;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import org.gsq.translator.TextFiles;
import picocli.CommandLine.Option;

/** The option that says where a command's product goes, and the writing of it. */
final class Output {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write (default: standard output).")
  private String name = "-";

  /** Returns the format that the file's extension marks. */
  Optional<ExportFormat> format() {
    return ExportFormat.of(Operands.path(name));
  }

  boolean isFile() {
    return !name.equals("-");
  }

  void put(BaseCommand.Context context, String text) {
    if (isFile()) {
      TextFiles.write(context.operands().output(Operands.path(name)), text);
    } else {
      context.report().print(text.stripTrailing());
    }
  }

  /** Writes definitions, as GSQ unless the file's extension says otherwise. */
  void put(BaseCommand.Context context, Export export) {
    put(context, export.text(format().orElse(ExportFormat.GSQ)));
  }
}
