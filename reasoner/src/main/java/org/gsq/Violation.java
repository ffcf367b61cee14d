package org.gsq;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.logic.schema.Facts;

/** Where a graph breaks a schema. Of several such places, this is one nearest to the root. */
public final class Violation {
  private final BrokenRule breach;
  private final Domain domain;

  Violation(BrokenRule breach, Domain domain) {
    this.domain = domain;
    this.breach = breach;
  }

  /** Returns the labels that lead from the root to the offending node. */
  public List<Label> path() {
    return breach.path().stream().map(Label::new).toList();
  }

  /** Returns the path as a JSON Pointer, if the question was about JSON documents. */
  public Optional<String> pointer() {
    return domain.pointer(breach.path());
  }

  /**
   * Returns the JSON Schema keyword that is broken; for a GSQ schema, {@code entry}, {@code
   * require} or {@code closed}.
   */
  public String keyword() {
    return breach.rule().keyword();
  }

  /** Returns the line in the data's file, counted from 1, or 0 if the data came from no file. */
  public int line() {
    return breach.line();
  }

  /**
   * Returns the offending place in the words of the schema's language, if it has its own: for
   * SHACL, the focus node and the path.
   */
  public Optional<String> place() {
    return Optional.ofNullable(breach.facts()).map(Facts::place);
  }

  /**
   * Returns what else the schema's language reports, by name. For SHACL that is {@code focusNode},
   * {@code resultPath}, {@code value}, {@code severity}, {@code sourceShape} and {@code component}.
   */
  public Map<String, String> facts() {
    return breach.facts() == null ? Map.of() : breach.facts().fields();
  }

  /** Returns what is wrong there. */
  public String problem() {
    return breach.problem();
  }

  /** Returns the rule that is broken, much as the schema has it. */
  public String rule() {
    return breach.rule().text();
  }

  /** Returns the file that holds the rule, or an empty string if it was built in code. */
  public String ruleFile() {
    return breach.rule().position().file();
  }

  /** Returns the line of the rule, counted from 1, or 0 if it was built in code. */
  public int ruleLine() {
    return breach.rule().position().line();
  }

  @Override
  public String toString() {
    String place =
        breach.path().isEmpty()
            ? "the root"
            : pointer()
                .orElseGet(
                    () ->
                        breach.path().stream()
                            .map(Object::toString)
                            .collect(Collectors.joining(" / ")));
    return "at " + place().orElse(place) + ": " + problem();
  }
}
