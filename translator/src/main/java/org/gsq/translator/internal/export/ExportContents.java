package org.gsq.translator.internal.export;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.Documents;
import org.gsq.internal.language.tree.Claim;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;

/**
 * What is exported: definitions, the assertions about them, and further questions that are posed
 * without being asserted. Questions range over the graphs that satisfy the assumption.
 */
public record ExportContents(
    List<Definition> definitions, List<Claim> claims, List<Question> questions, Node assumption) {
  /**
   * Returns the graphs as lines of JSON, or throws an {@link InputError} if there is anything else.
   */
  public String documents() {
    StringBuilder lines = new StringBuilder();
    for (Definition definition : definitions) {
      DataGraph graph = definition instanceof Definition.OfGraph data ? data.graph() : null;
      Optional<String> flaw = graph == null ? Optional.of("it is no graph") : Documents.flaw(graph);
      if (graph != null && flaw.isEmpty() && Documents.isLargerThan(graph, Limits.WRITTEN_VALUES)) {
        flaw =
            Optional.of(
                "with its shared parts written out, it is past the limit of "
                    + Limits.WRITTEN_VALUES
                    + " values");
      }
      if (graph == null || flaw.isPresent()) {
        throw new InputError(
            "", "cannot write " + definition.name() + " as JSON: " + flaw.orElseThrow());
      }
      lines.append(Documents.text(graph, graph.root(), Integer.MAX_VALUE)).append('\n');
    }
    return lines.toString();
  }

  /** Returns every syntax tree in the export. */
  public List<Object> trees() {
    return Stream.<List<?>>of(definitions, claims, questions, List.of(assumption))
        .<Object>flatMap(List::stream)
        .toList();
  }
}
