package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.translator.DataFormat;
import org.gsq.translator.DataReader;
import org.gsq.translator.Document;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how data is read, and the reading of DATA arguments. */
final class DataOptions {
  static final String GRAPH = "A data file with one graph, FILE#Name, or - for standard input.";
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
        forEachFile(
            argument,
            context,
            file -> reader.forEach(file, document -> receiver.accept(file.toString(), document)));
      }
    }
    return count[0];
  }

  /**
   * Like {@link #forEachGraph}, on all cores. The work on each graph returns what reports it, which
   * is run in the order of the input. Standard input is answered line by line instead.
   */
  int inParallel(
      List<String> arguments,
      BaseCommand.Context context,
      BiFunction<Subject, Graph, Runnable> work) {
    DataReader reader = reader();
    OrderedWork queue = new OrderedWork();
    int[] count = {0};
    try {
      for (String argument : arguments) {
        if (argument.equals("-")) {
          count[0] +=
              forEachGraph(
                  List.of(argument), context, (subject, graph) -> work.apply(subject, graph).run());
          continue;
        }
        forEachFile(
            argument,
            context,
            file ->
                reader.forEach(
                    file,
                    document -> {
                      count[0]++;
                      Subject subject = new Subject(file.toString(), document.line().orElse(0), "");
                      queue.add(
                          () -> {
                            try {
                              return work.apply(subject, document.graph());
                            } catch (GsqException e) {
                              return () -> context.report().error(subject, e);
                            }
                          });
                    }));
        queue.finish();
      }
      return count[0];
    } finally {
      queue.close();
    }
  }

  /** Gives the action the data files that an argument stands for. */
  void forEachFile(String argument, BaseCommand.Context context, Consumer<Path> action) {
    forEachFile(argument, context, entries -> Set.of(), action);
  }

  void forEachFile(
      String argument,
      BaseCommand.Context context,
      Function<List<Path>, Set<Path>> known,
      Consumer<Path> action) {
    Folders.forEach(
        Operands.path(argument),
        this::isData,
        known,
        context.report(),
        file -> {
          context.operands().noteInput(file);
          action.accept(file);
        });
  }

  /**
   * Returns the one graph that an operand stands for: {@code FILE#Name}, a file, or standard input.
   */
  Graph graph(String operand, BaseCommand.Context context) {
    Operands.InFile place = Operands.inFile(operand).orElse(null);
    if (place != null && place.name() != null) {
      return context.operands().load(place.file()).graph(place.name());
    } else if (!operand.equals("-")) {
      context.operands().noteInput(Operands.path(operand));
      return reader().read(Operands.path(operand));
    }
    List<Graph> graphs = new ArrayList<>();
    reader().forEach(context.console().in(), operand, document -> graphs.add(document.graph()));
    if (graphs.size() != 1) {
      throw new BadInput("-: expected one graph, but the input holds " + graphs.size());
    }
    return graphs.get(0);
  }

  private boolean isData(Path file) {
    return DataFormat.of(file)
        .map(marked -> format == null || marked == format)
        .orElse(format != null);
  }

  static void deliver(
      String file, Document document, Report report, BiConsumer<Subject, Graph> action) {
    Subject subject = new Subject(file, document.line().orElse(0), "");
    try {
      action.accept(subject, document.graph());
    } catch (GsqException e) {
      report.error(subject, e);
    }
  }
}
