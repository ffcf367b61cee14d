package org.gsq.cli.internal;

/** Describes the kinds of result, as the rules of a SARIF log. */
final class SarifRules {
  private record Rule(String summary, String help) {}

  private SarifRules() {}

  static JsonObject of(String kind) {
    Rule rule = describe(kind);
    return new JsonObject()
        .put("id", kind)
        .put("shortDescription", new JsonObject().put("text", rule.summary()))
        .put("fullDescription", new JsonObject().put("text", rule.summary() + " " + rule.help()))
        .put("help", new JsonObject().put("text", rule.help()));
  }

  private static Rule describe(String kind) {
    return switch (kind) {
      case "assertion" ->
          new Rule(
              "An assertion fails, or stays unknown.",
              "The message has the witness or the reason. If time ran out, raise --timeout.");
      case "bad-input" ->
          new Rule("Some input cannot be read.", "Nothing in it was checked until it is mended.");
      case "never-matches", "dead-query" ->
          new Rule("A query can never match.", "Look for conditions that exclude each other.");
      case "always-matches" ->
          new Rule("A query always matches.", "It tests nothing; tighten it, or remove it.");
      case "dead-step" ->
          new Rule("A step can never be taken.", "Check its spelling against the schema.");
      case "undeclared-step" ->
          new Rule(
              "A step names a near miss of a declared field.",
              "Correct the name, or declare the field.");
      case "dead-branch" ->
          new Rule("A branch can never add a match.", "Correct the branch, or remove it.");
      case "guaranteed" ->
          new Rule("A condition holds wherever it is tested.", "It can be removed.");
      case "redundant" ->
          new Rule("A condition makes no difference to its query.", "It can be removed.");
      case "duplicate" ->
          new Rule("A query matches the same as another.", "One of the two is enough.");
      case "contained" ->
          new Rule(
              "A query matches only what another matches.",
              "If that is meant, pass --ignore contained.");
      case "incomplete" ->
          new Rule(
              "The analysis was not completed.", "There may be more findings; raise --timeout.");
      case "dead-node" ->
          new Rule(
              "Nothing conforms to a schema node, or nothing leads to it.",
              "Correct the node, or remove it.");
      case "dead-edge" ->
          new Rule(
              "No conforming node can have an edge for an entry.",
              "Correct the entry, or remove it.");
      case "swallowed-entry" ->
          new Rule(
              "A wider entry admits all that a narrower one does.",
              "To admit only the other labels, write ... for the wider entry.");
      case "index-without-array" ->
          new Rule(
              "A node admits indexes, but no array.", "Admit the [] edge, which every array has.");
      case "scalar-target" ->
          new Rule("The target _ admits scalar values only.", "To admit everything, write any.");
      case "formula-for-value" ->
          new Rule(
              "A formula stands where a value seems meant.",
              "To test the value, write it as a step, as in some(active / true).");
      default ->
          new Rule(
              "A finding of the kind " + kind + ".", "The message of each result has the details.");
    };
  }
}
