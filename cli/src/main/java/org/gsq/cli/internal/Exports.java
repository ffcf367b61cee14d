package org.gsq.cli.internal;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gsq.Definitions;
import org.gsq.GsqException;
import org.gsq.translator.Document;
import org.gsq.translator.Export;

/** Turns operands into exports: a whole file, a definition, a formula, or data. */
record Exports(Context context, DataOptions options) {
  static final String OPERAND =
      "A whole .gsq file, FILE#Name, a formula, or data; - reads data from standard input.";

  /** With {@code paired}, a file with one query stands for that query. */
  Export of(String operand, String fallbackName, boolean paired) {
    Operands operands = context.operands;
    if (operand.equals("-")) {
      return data(
          operand,
          "Input",
          action -> options.reader(context).forEach(context.console.in(), operand, action));
    }
    Operands.InFile place = Operands.inFile(operand).orElse(null);
    if (place == null || (!options.hasFormat() && operands.declaresSchema(place))) {
      return Export.of(operands.query(operand), fallbackName);
    }
    operands.noteInput(place.file());
    if (options.takesAsData(place.file())) {
      return data(
          operand,
          String.valueOf(place.file().getFileName()).replaceFirst("(?i)\\.[^.]*(\\.gz)?$", ""),
          action -> options.reader(context).forEach(place.file(), action));
    }
    Definitions definitions;
    try {
      definitions = operands.load(place.file());
    } catch (GsqException e) {
      if (Operands.isGsq(place.file()) || !Files.isRegularFile(place.file())) {
        throw e;
      }
      // A schema of another language may have any name.
      return Export.of(operands.query(operand), fallbackName);
    }
    String name = place.name();
    if (name == null && (!paired || definitions.queryNames().size() != 1)) {
      return Export.of(definitions);
    } else if (name != null
        && definitions.graphNames().contains(name)
        && !definitions.queryNames().contains(name)) {
      return Export.of(definitions.graph(name), name);
    }
    return Export.of(operands.query(operand), name == null ? fallbackName : name);
  }

  private static Export data(String file, String name, Consumer<Consumer<Document>> documents) {
    List<Export> graphs = new ArrayList<>();
    documents.accept(
        document ->
            graphs.add(
                Export.of(
                    document.graph(),
                    document.line().isPresent() ? name + "_" + document.line().getAsInt() : name)));
    if (graphs.isEmpty()) {
      throw new BadInput(file + ": there are no graphs in it");
    }
    return joined(graphs);
  }

  /** Joins one export of a graph or more. Each join copies both sides, so they go by halves. */
  static Export joined(List<Export> graphs) {
    int half = graphs.size() / 2;
    return half == 0
        ? graphs.get(0)
        : joined(graphs.subList(0, half)).and(joined(graphs.subList(half, graphs.size())));
  }
}
