package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.translator.DataFormat;
import org.gsq.translator.DataReader;
import org.gsq.translator.Document;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how data is read, and the reading of DATA arguments. */
final class DataOptions {
  static final String DATA = "A data file, a folder, or - for standard input.";

  @Option(
      names = "--from",
      paramLabel = "NAME",
      converter = Choice.OfData.class,
      description =
          "The format of the data: json, jsonl, yaml, xml, turtle, ntriples, rdfxml, oem or gsq. By default the extension tells.")
  private @Nullable DataFormat format;

  @Option(
      names = "--root",
      paramLabel = "IRI",
      description = "The resource that is the root of RDF data.")
  private @Nullable String root;

  boolean hasFormat() {
    return format != null;
  }

  DataReader reader() {
    DataReader reader =
        format == null ? DataReader.create() : DataReader.create().withFormat(format);
    return root == null ? reader : reader.withRoot(root);
  }

  /**
   * Gives each graph to the action, and reports each fault without stopping. Returns the number of
   * documents.
   */
  int forEachGraph(
      List<String> arguments, BaseCommand.Context context, BiConsumer<Subject, Graph> action) {
    DataReader reader = reader();
    Report report = context.report();
    int[] count = {0};
    BiConsumer<String, Document> receiver =
        (file, document) -> {
          count[0]++;
          deliver(file, document, report, action);
        };
    for (String argument : arguments) {
      if (argument.equals("-")) {
        reader.forEach(
            context.console().in(), argument, document -> receiver.accept(argument, document));
      } else {
        Folders.forEach(
            Operands.path(argument),
            this::isData,
            report,
            file -> reader.forEach(file, document -> receiver.accept(file.toString(), document)));
      }
    }
    return count[0];
  }

  private boolean isData(Path file) {
    return DataFormat.of(file)
        .map(marked -> format == null || marked == format)
        .orElse(format != null);
  }

  private static void deliver(
      String file, Document document, Report report, BiConsumer<Subject, Graph> action) {
    Subject subject = new Subject(file, document.line().orElse(0), "");
    try {
      action.accept(subject, document.graph());
    } catch (GsqException e) {
      report.error(subject, e);
    }
  }
}
