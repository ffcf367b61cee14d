import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;

/** Asks one question, and fails unless it gets the right answer with a witness. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] args) {
    var answer = Reasoner.create().contained(Query.parse("some(a)"), Query.parse("some(a / b)"));
    if (answer.verdict() != Verdict.FAILS || answer.witness().isEmpty()) {
      throw new AssertionError(answer);
    }
  }
}
