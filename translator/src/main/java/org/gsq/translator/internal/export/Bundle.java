package org.gsq.translator.internal.export;

import java.util.List;
import java.util.stream.Stream;
import org.gsq.internal.model.Claim;
import org.gsq.internal.model.Definition;
import org.gsq.internal.model.Node;
import org.gsq.internal.model.Question;

/**
 * What is exported: definitions, the assertions about them, and further questions that are posed
 * without being asserted. Questions range over the graphs that satisfy the assumption.
 */
public record Bundle(
    List<Definition> definitions, List<Claim> claims, List<Question> questions, Node assumption) {
  /** Returns every syntax tree in the bundle. */
  public List<Object> trees() {
    return Stream.<List<?>>of(definitions, claims, questions, List.of(assumption))
        .<Object>flatMap(List::stream)
        .toList();
  }
}
