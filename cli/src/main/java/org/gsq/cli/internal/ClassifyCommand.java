package org.gsq.cli.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gsq.Hierarchy;
import org.gsq.Query;
import org.gsq.translator.ExportFormat;
import org.gsq.translator.HierarchyExport;
import org.jspecify.annotations.Nullable;

final class ClassifyCommand extends BaseCommand {
  private List<String> operands = List.of();
  private @Nullable String to;
  private final Output output = new Output();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Show how schemas and queries contain one another, as a tree, DOT, SVG or OWL.",
        "gsq classify examples/papers.gsq");
    usage.operands(
        "FILE",
        "A .gsq file for all its schemas and queries, FILE#Name, a JSON Schema, a folder of such files, a JSONPath, or a formula.",
        typed -> operands = typed);
    usage.option(
        "--to",
        "NAME",
        "tree, dot, svg, or a syntax of OWL as for export. By default the extension tells, or else it is a tree.",
        typed -> to = typed);
    output.declare(usage);
    super.declare(usage);
  }

  @Override
  Status run(Context context) {
    return classify(
        context,
        operands,
        to == null
            ? output.format().orElse(null)
            : to.equals("tree") ? null : Choice.ofExport().pick("--to", to),
        output);
  }

  /**
   * Without a format, the hierarchy is written as a tree, or as JSON if that is the report's
   * format.
   */
  static Status classify(
      Context context, List<String> operands, @Nullable ExportFormat format, Output output) {
    Map<Query, String> names = new LinkedHashMap<>();
    new QueryOperands(context, UnaryOperator.identity())
        .of(operands)
        .forEach((name, query) -> names.put(query, name));
    if (names.isEmpty() && context.report.has(Status.ERROR)) {
      return Status.ERROR;
    } else if (names.isEmpty()) {
      throw new BadInput(String.join(", ", operands) + ": there is no schema or query to classify");
    }
    Hierarchy hierarchy = context.reasoner.classify(List.copyOf(names.keySet()));
    Function<Query, String> name = query -> requireNonNull(names.get(query));
    Function<List<Query>, List<String>> all = queries -> queries.stream().map(name).toList();
    output.put(
        context,
        format != null
            ? HierarchyExport.of(hierarchy, name).text(format)
            : context.report.isJson() ? json(hierarchy, all) : tree(hierarchy, all));
    hierarchy
        .doubt()
        .ifPresent(
            reason ->
                context.report.unknown(
                    Subject.ofFile(""), "some containments may be missing: " + reason));
    return context.report.worst();
  }

  private static String json(Hierarchy hierarchy, Function<List<Query>, List<String>> names) {
    StringBuilder lines = new StringBuilder();
    for (Hierarchy.Group group : hierarchy.groups()) {
      List<Query> parents =
          group.parents().stream().map(parent -> parent.members().get(0)).toList();
      lines.append(line(names.apply(group.members()), true, names.apply(parents)));
    }
    List<String> empty = names.apply(hierarchy.unsatisfiable());
    return lines + (empty.isEmpty() ? "" : line(empty, false, List.of()));
  }

  private static String line(List<String> names, boolean satisfiable, List<String> parents) {
    return new JsonObject()
            .put("names", names)
            .put("satisfiable", satisfiable)
            .put("parents", parents)
        + "\n";
  }

  private static String tree(Hierarchy hierarchy, Function<List<Query>, List<String>> names) {
    Function<List<Query>, String> title =
        queries ->
            names.apply(queries).stream()
                .map(Descriptions::printable)
                .collect(Collectors.joining(" = "));
    StringBuilder out = new StringBuilder();
    Set<Hierarchy.Group> shown = new HashSet<>();
    hierarchy.groups().stream()
        .filter(group -> group.parents().isEmpty())
        .forEach(group -> branch(group, "", title, shown, out));
    return out
        + (hierarchy.unsatisfiable().isEmpty()
            ? ""
            : "unsatisfiable: " + title.apply(hierarchy.unsatisfiable()) + "\n");
  }

  /** A group stands under each of its parents, and what it contains under the first. */
  private static void branch(
      Hierarchy.Group group,
      String indent,
      Function<List<Query>, String> title,
      Set<Hierarchy.Group> shown,
      StringBuilder out) {
    boolean first = shown.add(group);
    out.append(indent)
        .append(title.apply(group.members()))
        .append(first || group.children().isEmpty() ? "\n" : " (see above)\n");
    if (first) {
      group.children().forEach(child -> branch(child, indent + "  ", title, shown, out));
    }
  }
}
