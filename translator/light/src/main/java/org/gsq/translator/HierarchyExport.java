package org.gsq.translator;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.gsq.GsqException;
import org.gsq.Hierarchy;
import org.gsq.Query;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.export.Exporter;
import org.gsq.internal.service.export.NamedHierarchy;

/**
 * A hierarchy to be written as DOT, SVG or OWL. The OWL states the proved subclass and equivalence
 * axioms, so it needs no OWL reasoner. An export is immutable.
 */
public final class HierarchyExport {
  private final NamedHierarchy named;

  private HierarchyExport(NamedHierarchy named) {
    this.named = named;
  }

  /** Returns an export that calls each query what {@code names} does. */
  public static HierarchyExport of(Hierarchy hierarchy, Function<Query, String> names) {
    Function<List<Query>, List<NamedHierarchy.Member>> members =
        queries ->
            queries.stream()
                .map(query -> new NamedHierarchy.Member(names.apply(query), source(query)))
                .toList();
    List<Hierarchy.Group> groups = hierarchy.groups();
    return new HierarchyExport(
        new NamedHierarchy(
            groups.stream().map(group -> members.apply(group.members())).toList(),
            groups.stream()
                .map(group -> group.parents().stream().map(groups::indexOf).toList())
                .toList(),
            members.apply(hierarchy.unsatisfiable())));
  }

  /**
   * Returns the text in a format.
   *
   * @throws GsqException if the format is GSQ or JSON
   */
  public String text(ExportFormat format) {
    return PublicApi.guard(
        "cannot export", () -> Exporter.of(format.name()).write(named, format.name()));
  }

  /**
   * Writes the text to a file in UTF-8. The file is replaced whole, or not at all.
   *
   * @throws GsqException if the format is GSQ or JSON, or the file cannot be written
   */
  public void write(Path file, ExportFormat format) {
    TextFiles.write(file, text(format));
  }

  private static String source(Query query) {
    Node node = Handles.open(query).node();
    Object tree = node instanceof Node.Use use ? use.reference().definition() : node;
    return PublicApi.guard("cannot export", () -> Printer.text(tree));
  }
}
