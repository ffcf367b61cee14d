package org.gsq;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Whether a schema accepts all that another does, and each way in which it does not. */
public final class Compatibility {
  private final List<Answer> answers;

  Compatibility(List<Answer> answers) {
    this.answers = answers;
  }

  /**
   * Returns {@link Verdict#HOLDS} if it is proved that nothing breaks, and {@link Verdict#FAILS} if
   * something does.
   */
  public Verdict verdict() {
    return answers.get(0).verdict();
  }

  /** Returns the breaks that were found, each with a witness and a violation. */
  public List<Answer> breaks() {
    return answers.stream().filter(answer -> answer.verdict() == Verdict.FAILS).toList();
  }

  /** Returns why there may be more breaks, if the search did not finish. */
  public Optional<String> doubt() {
    return answers.get(answers.size() - 1).reason();
  }

  /** Returns a line for each break, and one for any doubt. */
  @Override
  public String toString() {
    return answers.stream().map(Answer::toString).collect(Collectors.joining("\n"));
  }
}
