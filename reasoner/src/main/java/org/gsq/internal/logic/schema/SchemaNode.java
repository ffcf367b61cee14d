package org.gsq.internal.logic.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * A node of the schema graph, to which schemas of every language are lowered. It asks for all of
 * its rules. {@link CharacteristicQuery} gives the nodes their formulas, which the rules of other
 * nodes read.
 */
public final class SchemaNode {
  /** How a node appears in a drawing. */
  public enum Display {
    /** As a box. */
    BOX,
    /** As a box without a heading. */
    UNNAMED_BOX,
    /** As a box if it leads to other nodes, and else as a line in the box that leads to it. */
    COMPACT,
    /** Not at all, since the rule that leads to it says all. */
    HIDDEN
  }

  private final Supplier<List<SchemaNode>> uses;
  private final Supplier<List<Rule>> source;
  final IntSupplier rank;
  private Supplier<String> title = () -> "";
  private Display display = Display.HIDDEN;
  private @Nullable Position position;
  private List<Unchecked> unchecked = List.of();
  private @Nullable Supplier<Admissions> entries;
  private Supplier<Samples> samples = () -> Samples.NONE;
  private @Nullable Admissions admissions;
  private @Nullable List<Rule> ownRules;
  private @Nullable List<Rule> rules;
  private @Nullable List<SchemaNode> successors;
  @Nullable Formula formula;

  /**
   * Creates a node that is yet to be solved. The rules may read the formulas of the nodes that it
   * uses. The rank should depend on its content alone, so that equal cycles become one formula
   * wherever they are entered.
   */
  public SchemaNode(Supplier<List<SchemaNode>> uses, Supplier<List<Rule>> rules, IntSupplier rank) {
    this.uses = new Lazy<>(uses)::get;
    this.source = rules;
    this.rank = rank;
  }

  /** Returns a node whose formula is known. */
  public static SchemaNode of(Formula formula, Supplier<List<Rule>> rules) {
    SchemaNode node = new SchemaNode(List::of, rules, () -> 0);
    node.formula = formula;
    return node;
  }

  /** Returns an unsolved node whose rules speak of no nodes but their options. */
  public static SchemaNode of(Supplier<List<Rule>> source) {
    Lazy<List<Rule>> rules = new Lazy<>(source);
    return new SchemaNode(
        () -> rules.get().stream().flatMap(rule -> rule.options().stream()).toList(),
        rules::get,
        () -> 0);
  }

  /**
   * Returns an unsolved node for an equation, whose body reads the formulas of the nodes that it
   * uses.
   */
  public static SchemaNode equation(
      Supplier<List<SchemaNode>> uses, Supplier<Formula> body, Formulas formulas) {
    return new SchemaNode(
        uses,
        () -> List.of(new Rule.Check(Origin.NONE, formulas.constant(true), body.get())),
        () -> 0);
  }

  /** Gives the node a name and a place by which a person knows it, and returns it. */
  public SchemaNode titled(Supplier<String> name, Position place, Display look) {
    title = name;
    position = place;
    display = look;
    return this;
  }

  /** Records the constraints of this node that no rule enforces, and returns it. */
  public SchemaNode lacking(List<Unchecked> constraints) {
    unchecked = constraints;
    return this;
  }

  /** Closes the node to all edges but those that some entries admit, and returns it. */
  public SchemaNode admitting(Supplier<Admissions> admitted) {
    entries = admitted;
    return this;
  }

  /** Records what real data looks like here, and returns the node. */
  public SchemaNode sampled(Supplier<Samples> source) {
    samples = source;
    return this;
  }

  public Samples samples() {
    return samples.get();
  }

  public List<Unchecked> unchecked() {
    return unchecked;
  }

  /** Returns the name, which is empty unless the node is one in its author's eyes. */
  public String title() {
    return title.get();
  }

  public Display display() {
    return display;
  }

  public Optional<Position> position() {
    return Optional.ofNullable(position);
  }

  /** Returns the meaning, or while its cycle is being solved, the variable for it. */
  public Formula formula() {
    return requireNonNull(formula, "unsolved schema node");
  }

  public Optional<Admissions> admissions() {
    if (admissions == null) {
      admissions = draftAdmissions().orElse(null);
    }
    return Optional.ofNullable(admissions);
  }

  /** Returns the rules of a solved node, apart from its admissions. */
  public List<Rule> ownRules() {
    if (ownRules == null) {
      ownRules = draftRules();
    }
    return ownRules;
  }

  /** Returns all rules of a solved node. Its admissions are among them, label by label. */
  public List<Rule> rules() {
    if (rules == null) {
      rules =
          admissions()
              .map(own -> Stream.concat(ownRules().stream(), own.asRules().stream()).toList())
              .orElseGet(this::ownRules);
    }
    return rules;
  }

  /** Returns the rules with the formulas that the other nodes have at this moment. */
  List<Rule> draftRules() {
    return source.get();
  }

  /** Returns the admissions without keeping them, since most questions need only the formula. */
  Optional<Admissions> draftAdmissions() {
    return Optional.ofNullable(entries).map(Supplier::get);
  }

  boolean hasAdmissions() {
    return entries != null;
  }

  List<SchemaNode> uses() {
    return uses.get();
  }

  /** Returns the nodes that the rules have as options. */
  public List<SchemaNode> successors() {
    if (successors == null) {
      successors = rules().stream().flatMap(rule -> rule.options().stream()).toList();
    }
    return successors;
  }

  /** Returns this node and those that apply wherever it does. */
  public List<SchemaNode> conjuncts() {
    List<SchemaNode> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      for (Rule rule : all.get(i).rules()) {
        if (rule.isInclusion() && !all.contains(rule.options().get(0))) {
          all.add(rule.options().get(0));
        }
      }
    }
    return all;
  }

  /** Returns this node and all that it uses, in an order that depends on the schema alone. */
  public List<SchemaNode> reach() {
    List<SchemaNode> all = new ArrayList<>(List.of(this));
    Set<SchemaNode> seen = new HashSet<>(all);
    for (int i = 0; i < all.size(); i++) {
      all.get(i).uses().stream().filter(seen::add).forEachOrdered(all::add);
    }
    return all;
  }
}
