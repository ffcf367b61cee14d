package org.gsq.cli.internal;

import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** Describes the kinds of result, as the rules of a SARIF log. */
final class SarifRules {
  /** After its kind, a line has a sentence that sums the rule up, and then the help. */
  private static final String RULES =
      """
      assertion: An assertion fails, or stays unknown. The message has the witness or the reason. If time ran out, raise --timeout.
      break: A new version is incompatible with an old one. Undo the change, or accept it with --baseline.
      invalid-data: Data does not conform to its schema. The message has the place and the rule.
      bad-input: Some input cannot be read. Nothing in it was checked until it is mended.
      never-matches: A query can never match. Look for conditions that exclude each other.
      dead-query: A query can never match. Look for conditions that exclude each other.
      always-matches: A query always matches. It tests nothing; tighten it, or remove it.
      dead-target: No graph that conforms has anything for a target. Look for shapes that exclude each other.
      import: An imported file or a shape was not found, so its constraints were not checked. Name its file, or use --map.
      shacl-sparql: A constraint lies beyond SHACL Core, and was not checked. Review changes to it by hand.
      dead-step: A step can never be taken. Check its spelling against the schema.
      undeclared-step: A step matches only through an undeclared field. Correct the name, or declare the field.
      undeclared-only: A query matches only through an undeclared field. Correct the query, or declare the field.
      dead-value: A listed value or type is never accepted. Correct the list, or the keyword that rejects it.
      rejected-default: A schema rejects its own default. Correct one of the two.
      rejected-example: A schema rejects its own example. Correct one of the two.
      inapplicable-keyword: A keyword is about a type that is not accepted there. Move it, or remove it.
      ignored-keyword: Validators ignore a keyword where it stands. The message says why.
      misspelt-keyword: A key is no keyword, and constrains nothing. Correct it.
      misspelt-name: A required name is a near miss of a declared one. Correct one of the two.
      overlapping-options: A oneOf rejects a value for matching two options. Use anyOf, or make the options exclude each other.
      dead-branch: A branch can never add a match. Correct the branch, or remove it.
      guaranteed: A condition holds wherever it is tested. It can be removed.
      redundant: A condition makes no difference to its query. It can be removed.
      duplicate: A query matches the same as another. One of the two is enough.
      contained: A query matches only what another matches. If that is meant, pass --ignore contained.
      incomplete: The analysis was not completed. There may be more findings; raise --timeout.
      dead-node: Nothing conforms to a schema node, or nothing leads to it. Correct the node, or remove it.
      dead-edge: No conforming node can have an edge for an entry. Correct the entry, or remove it.
      swallowed-entry: A wider entry admits all that a narrower one does. To admit only the other labels, write ... for the wider entry.
      index-without-array: A node admits indexes, but no array. Admit the [] edge, which every array has.
      scalar-target: The target _ admits scalar values only. To admit everything, write any.
      formula-for-value: A formula stands where a value seems meant. To test the value, write it as a step, as in some(active / true).
      """;

  private SarifRules() {}

  static List<String> kinds() {
    return RULES.lines().map(line -> StringUtils.substringBefore(line, ':')).toList();
  }

  static JsonObject of(String kind) {
    String text =
        RULES
            .lines()
            .filter(line -> line.startsWith(kind + ": "))
            .map(line -> StringUtils.substringAfter(line, ": "))
            .findFirst()
            .orElse(
                "A finding of the kind " + kind + ". The message of each result has the details.");
    return new JsonObject()
        .put("id", kind)
        .put("shortDescription", Map.of("text", StringUtils.substringBefore(text, ". ") + "."))
        .put("fullDescription", Map.of("text", text))
        .put("help", Map.of("text", StringUtils.substringAfter(text, ". ")));
  }
}
