package org.gsq.translator.internal.jsonschema;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.domain.json.JsonFormulas;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.service.oracle.Justifier;
import org.gsq.internal.service.oracle.Oracle;

/**
 * Looks for the mistakes in a JSON Schema, subschema by subschema. This class has what the searches
 * share. A finding holds wherever its subschema is used, or at the place where it is written.
 */
final class SchemaLint {
  private static final Duration FOR_REASONS = Duration.ofSeconds(10);
  private static final int MAX_CAUSES = 4;

  private final Compiler owner = new Compiler();
  final Formulas formulas = owner.formulas();
  final JsonFormulas json = new JsonFormulas(formulas);
  final SchemaCompiler compiler;
  final Surroundings surroundings;
  final Oracle oracle;
  final Supplier<Budget> budgets;
  private final Lazy<Set<Position>> bans = new Lazy<>(this::findBans);
  private final List<Remark> findings = new ArrayList<>();

  private SchemaLint(Subschema root, Supplier<Budget> budgets) {
    this.budgets = budgets;
    this.compiler = new SchemaCompiler(formulas);
    Formula unused = CharacteristicQuery.of(compiler.root(root), formulas);
    this.surroundings = new Surroundings(root, compiler);
    this.oracle = new Oracle(formulas, formulas.constant(true), JsonDomain.INSTANCE, budgets);
  }

  /** Returns the findings in the order of the text. The caller runs this on a {@link DeepStack}. */
  static List<Remark> of(Subschema root, Supplier<Budget> budgets) {
    SchemaLint lint = new SchemaLint(root, budgets);
    List<Consumer<Subschema>> searches =
        List.of(
            new KeywordLint(lint)::inspect,
            new ValueLint(lint)::inspect,
            new FieldLint(lint)::inspect,
            new OptionLint(lint)::inspect);
    Optional<String> doubt = Optional.empty();
    for (Subschema schema : lint.surroundings.all) {
      if (MetaSchemas.at(schema.value.position().file()).isEmpty()) {
        try {
          searches.forEach(search -> search.accept(schema));
        } catch (Undecided e) {
          doubt = Optional.ofNullable(e.getMessage());
        }
      }
    }
    lint.findings.sort(
        Comparator.comparing((Remark finding) -> finding.position().file())
            .thenComparingInt(finding -> finding.position().offset()));
    doubt
        .or(lint.oracle::doubt)
        .ifPresent(reason -> lint.findings.add(new Remark(Position.NOWHERE, "incomplete", reason)));
    return lint.findings;
  }

  Formula all(List<SchemaNode> nodes) {
    return formulas.and(nodes.stream().map(SchemaNode::formula));
  }

  /** Tells whether it is proved that no value meets some nodes and a further condition. */
  boolean excludes(List<SchemaNode> nodes, Formula condition) {
    return oracle.isImpossible(formulas.and(all(nodes), condition));
  }

  /**
   * Tells whether the schema can accept a value where it stands, so that more may be asked about
   * it.
   */
  boolean isLive(Subschema schema) {
    return !surroundings.isOblique(schema)
        && !excludes(surroundings.with(schema), formulas.constant(true));
  }

  /** Returns what works out why {@link #excludes} holds. */
  Supplier<Optional<Reasons>> why(List<SchemaNode> nodes, Formula condition) {
    return Justifier.later(
        () -> owner,
        JsonDomain.INSTANCE,
        () -> budgets.get().part(FOR_REASONS),
        justifier ->
            Node.all(
                Stream.concat(
                        nodes.stream().map(justifier::rules), Stream.of(justifier.given(condition)))
                    .toList()));
  }

  /**
   * Returns words that name the first few keywords among some reasons, leaving out those that only
   * lead to others.
   */
  static String causes(Supplier<Optional<Reasons>> why) {
    List<String> keywords =
        why.get().stream()
            .flatMap(reasons -> reasons.parts().stream())
            .map(Remark::message)
            .filter(text -> !text.contains("...") && !text.startsWith("\"$"))
            .distinct()
            .toList();
    return keywords.isEmpty()
        ? ""
        : ", because of "
            + String.join(", ", keywords.subList(0, Math.min(MAX_CAUSES, keywords.size())))
            + (keywords.size() > MAX_CAUSES ? " and more" : "");
  }

  /** Tells whether a ban is among some reasons. */
  boolean isDeliberate(Supplier<Optional<Reasons>> why) {
    return why.get().stream()
        .flatMap(reasons -> reasons.parts().stream())
        .anyMatch(part -> bans.get().contains(part.position()));
  }

  /**
   * Returns the places of what is written to forbid. A closed object forbids no field in
   * particular.
   */
  private Set<Position> findBans() {
    Set<Position> places = new HashSet<>();
    for (Subschema schema : surroundings.all) {
      schema.keywords.forEach(
          (keyword, value) -> {
            if (keyword.equals("not")
                || (keyword.equals("enum") && value.elements().isEmpty())
                || (keyword.matches("max(Items|Properties)")
                    && Constant.number(0, 0).equals(value.scalar()))) {
              places.add(value.position());
            } else if (!keyword.matches("(additional|unevaluated)Properties")) {
              schema.named(keyword).values().stream()
                  .filter(Subschema::isFalse)
                  .forEach(ban -> places.add(ban.value.position()));
            }
          });
    }
    return places;
  }

  /** Returns the formula that a value is of a type. */
  Formula isOfType(String type) {
    return type.equals("object") ? json.isObject() : formulas.some(Scalars.ofType(type));
  }

  void report(Subschema schema, Position place, String kind, String message) {
    report(schema, place, kind, message, Reasons.NONE);
  }

  void report(
      Subschema schema,
      Position place,
      String kind,
      String message,
      Supplier<Optional<Reasons>> why) {
    if (!surroundings.silences(surroundings.at(place, schema), kind)) {
      findings.add(new Remark(place, kind, message, why));
    }
  }
}
