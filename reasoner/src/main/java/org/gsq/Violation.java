package org.gsq;

import java.util.List;
import java.util.stream.Collectors;
import org.gsq.internal.check.Breach;

/** Where a graph breaks a schema. Of several such places, this is one nearest to the root. */
public final class Violation {
  private final Breach breach;

  Violation(Breach breach) {
    this.breach = breach;
  }

  /** Returns the labels that lead from the root to the offending node. */
  public List<Label> path() {
    return breach.path().stream().map(Label::new).toList();
  }

  /** Returns the line in the data's file, counted from 1, or 0 if the data came from no file. */
  public int line() {
    return breach.line();
  }

  /** Returns what is wrong there. */
  public String problem() {
    return breach.problem();
  }

  /** Returns the rule that is broken, in GSQ syntax where it is an entry of the schema. */
  public String rule() {
    return breach.rule();
  }

  /** Returns the file that holds the rule, or an empty string if it was built in code. */
  public String ruleFile() {
    return breach.rulePosition().file();
  }

  /** Returns the line of the rule, counted from 1, or 0 if it was built in code. */
  public int ruleLine() {
    return breach.rulePosition().line();
  }

  @Override
  public String toString() {
    String place =
        breach.path().isEmpty()
            ? "the root"
            : breach.path().stream().map(Object::toString).collect(Collectors.joining(" / "));
    return "at " + place + ": " + problem();
  }
}
