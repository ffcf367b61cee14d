package org.gsq.internal.service.export;

import java.util.List;
import java.util.stream.Stream;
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

  /** Returns every syntax tree in the export. */
  public List<Object> trees() {
    return Stream.<List<?>>of(definitions, claims, questions, List.of(assumption))
        .<Object>flatMap(List::stream)
        .toList();
  }
}
