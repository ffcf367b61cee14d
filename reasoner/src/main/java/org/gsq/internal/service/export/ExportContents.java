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
 *
 * @param namespace what the IRIs of OWL entities start with, or an empty string for the default
 * @param direct whether OWL is for reading rather than for proofs
 */
public record ExportContents(
    List<Definition> definitions,
    List<Claim> claims,
    List<Question> questions,
    Node assumption,
    String namespace,
    boolean direct) {
  public ExportContents(List<Definition> definitions, List<Claim> claims) {
    this(definitions, claims, List.of(), Node.TRUE, "", false);
  }

  public ExportContents with(Node otherAssumption, String otherNamespace, boolean isDirect) {
    return new ExportContents(
        definitions, claims, questions, otherAssumption, otherNamespace, isDirect);
  }

  /** Returns every syntax tree in the export. */
  public List<Object> trees() {
    return Stream.<List<?>>of(definitions, claims, questions, List.of(assumption))
        .<Object>flatMap(List::stream)
        .toList();
  }
}
