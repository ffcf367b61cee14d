package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.mutable.MutableInt;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.translator.DataFormat;
import org.gsq.translator.DataReader;
import org.gsq.translator.Document;
import org.jspecify.annotations.Nullable;

/** The options that say how data is read, and the reading of DATA arguments. */
final class DataOptions {
  static final String GRAPH = "A data file with one graph, FILE#Name, or - for standard input.";
  static final String DATA = "A data file, FILE#Name, a folder, or - for standard input.";
  private @Nullable DataFormat format;
  private @Nullable String root;
  private boolean typedXml;
  private boolean namespaces;
  private final Set<String> walked = new HashSet<>();
  private final DataWarnings warnings = new DataWarnings();

  void declare(Usage usage) {
    usage.option(
        "--from",
        "NAME",
        "The format of the data: json, jsonl, jsonc, json-stream, yaml, toml, xml, turtle, ntriples, rdfxml, oem or gsq. By default the extension tells.",
        typed -> format = Choice.ofData().convert(typed));
    usage.option(
        "--root", "IRI", "The resource that is the root of RDF data.", typed -> root = typed);
    usage.flag(
        "--typed", "Read XML text that spells a number or boolean as one.", on -> typedXml = on);
    usage.flag(
        "--namespaces", "Keep the namespaces of XML names, as {URI}name.", on -> namespaces = on);
  }

  /** Adds what tells whether the command tests numbers, which XML has only with {@code --typed}. */
  void numericIf(BooleanSupplier test) {
    warnings.numericIf(test);
  }

  /** Tells whether a file that could also hold definitions is to be read as data. */
  boolean takesAsData(Path file) {
    return DataFormat.of(file)
        .map(marked -> marked != DataFormat.GSQ)
        .orElseGet(
            () ->
                format != null
                    ? format != DataFormat.GSQ
                    : DataReader.knowsExtension(file)
                        || DataFormat.isUnsupported(file)
                        || Folders.isGzip(file));
  }

  boolean hasFormat() {
    return format != null;
  }

  DataReader reader(Context context) {
    return reader()
        .withProgress(context.report.progress()::advance)
        .withWarnings(warning -> warnings.report(warning, context));
  }

  private DataReader reader() {
    DataReader plain = DataReader.create().withTypedXml(typedXml).withXmlNamespaces(namespaces);
    DataReader reader = format == null ? plain : plain.withFormat(format);
    return root == null ? reader : reader.withRoot(root);
  }

  /** Tells the progress bar that these arguments are about to be read. */
  void expect(List<String> arguments, Context context) {
    context
        .report
        .progress()
        .expect(
            () ->
                arguments.contains("-")
                    ? 0
                    : arguments.stream()
                        .mapToLong(argument -> Folders.size(argument, this::isData))
                        .sum());
  }

  /**
   * Gives each graph to the action, and reports each fault without stopping. Returns the number of
   * documents.
   */
  int forEachGraph(List<String> arguments, Context context, BiConsumer<Subject, Graph> action) {
    DataReader reader = reader(context);
    MutableInt count = new MutableInt();
    Function<String, Consumer<Document>> receiver =
        file ->
            document -> {
              count.increment();
              deliver(file, document, context.report, action);
            };
    forEachSource(
        arguments,
        context,
        () -> reader.forEach(context.console.in(), "-", receiver.apply("-")),
        file -> reader.forEach(file, receiver.apply(file.toString())),
        (subject, graph) -> {
          count.increment();
          deliver(subject, () -> graph, context.report, action);
        },
        context.report::error);
    return count.intValue();
  }

  /**
   * Like {@link #forEachGraph}, on all cores. The work on each graph returns what reports it, which
   * is run in the order of the input.
   */
  int inParallel(
      List<String> arguments, Context context, BiFunction<Subject, Document, Runnable> work) {
    try (ParallelScan scan = newScan(context, work)) {
      return addAll(arguments, context, scan);
    }
  }

  ParallelScan newScan(Context context, BiFunction<Subject, Document, Runnable> work) {
    return new ParallelScan(
        reader(), context.report, warning -> warnings.report(warning, context), work);
  }

  /** Puts the arguments through a scan, and returns the number of documents that it has seen. */
  int addAll(List<String> arguments, Context context, ParallelScan scan) {
    forEachSource(
        arguments,
        context,
        () -> scan.add(context.console.in(), "-"),
        scan::add,
        scan::add,
        scan::fault);
    return scan.finish();
  }

  private void forEachSource(
      List<String> arguments,
      Context context,
      Runnable standardInput,
      Consumer<Path> files,
      BiConsumer<Subject, Graph> named,
      BiConsumer<Subject, RuntimeException> faults) {
    expect(arguments, context);
    for (String argument : arguments) {
      if (argument.equals("-")) {
        standardInput.run();
      } else if (isNamedGraph(argument)) {
        Subject subject = Subject.ofFile(argument);
        try {
          named.accept(subject, graph(argument, context));
        } catch (GsqException e) {
          faults.accept(subject, e);
        }
      } else {
        forEachFile(argument, context, entries -> Set.of(), faults, files);
      }
    }
  }

  /** Tells whether an argument is {@code FILE#Name}, for a graph of a GSQ file. */
  static boolean isNamedGraph(String argument) {
    return Operands.inFile(argument)
        .filter(place -> place.name() != null && Operands.isGsq(place.file()))
        .isPresent();
  }

  /**
   * Gives the action the data files that an argument stands for; for a named graph, the file that
   * holds it.
   */
  void forEachFile(String argument, Context context, Consumer<Path> action) {
    forEachFile(
        isNamedGraph(argument) ? StringUtils.substringBeforeLast(argument, "#") : argument,
        context,
        entries -> Set.of(),
        context.report::error,
        action);
  }

  void forEachFile(
      String argument,
      Context context,
      Function<List<Path>, Set<Path>> known,
      BiConsumer<Subject, RuntimeException> faults,
      Consumer<Path> action) {
    Progress progress = context.report.progress();
    PassedOver others = new PassedOver();
    Folders.forEach(
        Operands.path(argument),
        file -> {
          boolean wanted = isData(file);
          if (!wanted) {
            others.add(file);
          }
          return wanted;
        },
        known,
        faults,
        file -> {
          long before = progress.done();
          context.operands.noteInput(file);
          progress.describe(file.toString());
          action.accept(file);
          if (progress.isVisible()) {
            // An index may have spared some of the reading.
            progress.reach(before + file.toFile().length());
          }
        });
    if (walked.add(argument)) {
      others.report(argument, context.report);
    }
  }

  /**
   * Returns the one graph that an operand stands for: {@code FILE#Name}, a file, or standard input.
   */
  Graph graph(String operand, Context context) {
    Operands.InFile place = Operands.inFile(operand).orElse(null);
    if (place != null && place.name() != null) {
      return context.operands.load(place.file()).graph(place.name());
    } else if (!operand.equals("-")) {
      context.operands.noteInput(Operands.path(operand));
      return reader(context).read(Operands.path(operand));
    }
    List<Graph> graphs = new ArrayList<>();
    reader(context)
        .forEach(context.console.in(), operand, document -> graphs.add(document.graph()));
    if (graphs.size() != 1) {
      throw new BadInput("-: expected one graph, but the input holds " + graphs.size());
    }
    return graphs.get(0);
  }

  private boolean isData(Path file) {
    return DataFormat.of(file)
        .map(marked -> format == null || marked == format || widens(marked))
        .orElseGet(() -> format != null || DataReader.knowsExtension(file));
  }

  /** Files with comments, or with several values, mostly have the extension of plain JSON. */
  private boolean widens(DataFormat marked) {
    return format == DataFormat.JSON_STREAM
        ? marked == DataFormat.JSON || marked == DataFormat.JSON_LINES
        : format == DataFormat.JSONC && marked == DataFormat.JSON;
  }

  static void deliver(
      String file, Document document, Report report, BiConsumer<Subject, Graph> action) {
    deliver(Subject.of(file, document.line()), document::graph, report, action);
  }

  private static void deliver(
      Subject subject, Supplier<Graph> graph, Report report, BiConsumer<Subject, Graph> action) {
    try {
      action.accept(subject, graph.get());
    } catch (GsqException e) {
      report.error(subject, e);
    }
  }
}
