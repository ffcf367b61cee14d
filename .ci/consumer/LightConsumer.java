import java.nio.file.Path;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.translator.DataReader;

/** Uses gsq-light on the examples in a folder, and fails unless it gets the right answers. */
public final class LightConsumer {
  private LightConsumer() {}

  private static void fromStrings() {
    Schema before = Gsq.parseJsonSchema("{\"enum\": [1, 2]}");
    Schema after = Gsq.parseJsonSchema("{\"enum\": [1]}");
    var compatibility = Reasoner.create().compatibility(before, after);
    if (!compatibility.breaks().get(0).document().orElseThrow().equals("2")) {
      throw new AssertionError(compatibility);
    }
  }

  public static void main(String[] args) {
    fromStrings();
    Path examples = Path.of(args[0]);
    Schema before = Gsq.jsonSchema(examples.resolve("shop-v1.schema.json"));
    Schema after = Gsq.jsonSchema(examples.resolve("shop-v2.schema.json"));
    DataReader reader = DataReader.create();
    if (Reasoner.create().contained(before, after).verdict() != Verdict.FAILS
        || before.matches(reader.read(examples.resolve("data/notes.json")))
        || reader.read(examples.resolve("data/library.xml")).nodeCount() < 2) {
      throw new AssertionError("a wrong answer");
    }
    try {
      throw new AssertionError(reader.read(examples.resolve("data/citations.ttl")));
    } catch (GsqException e) {
      if (!e.problem().contains("needs gsq-translator")) {
        throw e;
      }
    }
  }
}
