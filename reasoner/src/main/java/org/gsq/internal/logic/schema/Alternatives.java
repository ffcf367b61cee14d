package org.gsq.internal.logic.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * Tells which option of a rule a value was meant for, when it meets none. The tests are formulas,
 * so an explanation and a search for breaks agree on them.
 *
 * <p>An option <em>fits</em> a value that meets all its rules about the value itself, whatever lies
 * behind the edges. If none fits, those of the right type and with the right tag are meant. The
 * <em>tag</em> is the field, or the value itself, for which the options list the most different
 * values.
 */
public final class Alternatives {
  /** The tests for the options of the rules of one factory. */
  public static final class Index {
    private final Formulas formulas;
    private final Map<List<SchemaNode>, Alternatives> byOptions = new HashMap<>();
    private final Map<SchemaNode, Formula> types = new HashMap<>();
    private final Map<SchemaNode, Formula> fits = new HashMap<>();
    private final Map<SchemaNode, Map<Constant, Formula>> tags = new HashMap<>();

    public Index(Formulas formulas) {
      this.formulas = formulas;
    }

    public Alternatives of(Rule rule) {
      return byOptions.computeIfAbsent(rule.options(), options -> new Alternatives(options, this));
    }

    /**
     * Returns the formula for those rules of a node, and of its options, that look no further than
     * its edges.
     */
    private Formula local(SchemaNode node, boolean typeOnly) {
      Map<SchemaNode, Formula> known = typeOnly ? types : fits;
      Formula result = known.get(node);
      if (result == null) {
        List<Formula> parts = new ArrayList<>();
        for (Rule rule : node.rules()) {
          if (rule instanceof Rule.Here) {
            parts.add(
                formulas.or(
                    rule.when().not(),
                    formulas.or(rule.options().stream().map(option -> local(option, typeOnly)))));
          } else if (rule instanceof Rule.Check check
              ? check.role() == Rule.Role.SELECTS || (!typeOnly && check.operands().isEmpty())
              : !typeOnly && rule.options().isEmpty() && rule.when() == formulas.constant(true)) {
            parts.add(CharacteristicQuery.of(rule, formulas));
          }
        }
        result = formulas.and(parts);
        known.put(node, result);
      }
      return result;
    }

    /**
     * Returns the lists of values that a node has for itself, under {@link #SELF}, and for its
     * fields.
     */
    private Map<Constant, Formula> tags(SchemaNode node) {
      Map<Constant, Formula> found = tags.get(node);
      if (found == null) {
        found = new LinkedHashMap<>();
        for (Rule rule : node.rules()) {
          addTags(rule, found);
        }
        tags.put(node, found);
      }
      return found;
    }

    private void addTags(Rule rule, Map<Constant, Formula> found) {
      if (rule.when() != formulas.constant(true)) {
        return;
      } else if (rule instanceof Rule.Check check && check.role() == Rule.Role.ENUMERATES) {
        found.merge(SELF, check.condition(), formulas::and);
      } else if (rule instanceof Rule.Each each
          && each.labels().isEnumeration()
          && each.options().size() == 1) {
        listed(each.options().get(0))
            .ifPresent(
                values ->
                    each.labels()
                        .exceptions()
                        .forEach(label -> found.merge(label, values, formulas::and)));
      } else if (rule instanceof Rule.Here && !rule.options().isEmpty()) {
        List<Map<Constant, Formula>> inner = rule.options().stream().map(this::tags).toList();
        for (Constant label : inner.get(0).keySet()) {
          if (inner.stream().allMatch(option -> option.containsKey(label))) {
            found.merge(
                label,
                formulas.or(inner.stream().map(option -> requireNonNull(option.get(label)))),
                formulas::and);
          }
        }
      }
    }

    /** Returns the formula that a value is among those that a node lists, if it lists any. */
    public Optional<Formula> listed(SchemaNode node) {
      return node.conjuncts().stream()
          .flatMap(part -> part.rules().stream())
          .filter(rule -> rule instanceof Rule.Check check && check.role() == Rule.Role.ENUMERATES)
          .map(rule -> CharacteristicQuery.of(rule, formulas))
          .reduce(formulas::and);
    }
  }

  /** Stands for the value itself where a field is expected. No field has this label. */
  private static final Constant SELF = Constant.NULL;

  private final List<Formula> meant = new ArrayList<>();
  private final List<Formula> lists = new ArrayList<>();
  private final @Nullable Constant tag;
  private final Formula someFits;
  private final Formula unknownTag;
  private final Formula stranger;

  private Alternatives(List<SchemaNode> options, Index index) {
    Formulas formulas = index.formulas;
    tag = bestTag(options.stream().map(index::tags).toList());
    LabelSet field = tag == null || tag.equals(SELF) ? LabelSet.NONE : LabelSet.of(tag);
    Formula hasTag = SELF.equals(tag) ? formulas.constant(true) : formulas.some(field);
    List<Formula> fits = new ArrayList<>();
    List<Formula> tagged = new ArrayList<>();
    List<Formula> listing = new ArrayList<>();
    for (SchemaNode option : options) {
      Formula typed = index.local(option, true);
      Formula values = tag == null ? null : index.tags(option).get(tag);
      Formula right =
          values == null
              ? formulas.constant(true)
              : field.isNone() ? values : formulas.every(field, values);
      fits.add(formulas.and(index.local(option, false), right));
      tagged.add(formulas.and(typed, values == null ? formulas.some(field).not() : right));
      if (values != null) {
        lists.add(values);
        listing.add(typed);
      }
    }
    someFits = formulas.or(fits);
    for (int i = 0; i < options.size(); i++) {
      meant.add(formulas.or(fits.get(i), formulas.and(tagged.get(i), someFits.not())));
    }
    Formula none = formulas.and(someFits.not(), formulas.or(tagged).not());
    unknownTag = formulas.and(none, hasTag, formulas.or(listing));
    stranger = formulas.and(none, unknownTag.not());
  }

  private static @Nullable Constant bestTag(List<Map<Constant, Formula>> options) {
    Map<Constant, Set<Formula>> lists = new TreeMap<>(Comparator.comparing(Constant::toString));
    options.forEach(
        tags ->
            tags.forEach(
                (label, values) ->
                    lists.computeIfAbsent(label, key -> new HashSet<>()).add(values)));
    return lists.entrySet().stream()
        .filter(entry -> entry.getValue().size() > 1)
        .max(Comparator.comparingInt(entry -> entry.getValue().size()))
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  /** Returns the test that a value is meant for an option. Whatever meets the option passes it. */
  public Formula meant(int option) {
    return meant.get(option);
  }

  public Formula someFits() {
    return someFits;
  }

  /** Returns the test that a value is meant for no option, since none lists its tag. */
  public Formula unknownTag() {
    return unknownTag;
  }

  /** Returns the test that a value is meant for no option, for any other reason. */
  public Formula stranger() {
    return stranger;
  }

  /** Returns the field that is the tag, unless there is none or it is the value itself. */
  public Optional<Constant> tagField() {
    return Optional.ofNullable(tag).filter(label -> !label.equals(SELF));
  }

  /** Returns the scalars that the options list for the tag. */
  public List<Constant> tagValues() {
    return lists.stream()
        .flatMap(list -> list.closure().stream())
        .flatMap(part -> part.labels().exceptions().stream())
        .filter(Constant::isScalar)
        .distinct()
        .sorted(Comparator.comparing(Constant::toString))
        .toList();
  }
}
