package org.gsq.translator.internal.sparql;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Strings;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.spi.TableQuery;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.logic.RdfFormulas;
import org.gsq.translator.internal.sparql.Sparql.Bind;
import org.gsq.translator.internal.sparql.Sparql.Edge;
import org.gsq.translator.internal.sparql.Sparql.Element;
import org.gsq.translator.internal.sparql.Sparql.Filter;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Group;
import org.gsq.translator.internal.sparql.Sparql.Select;
import org.gsq.translator.internal.sparql.Sparql.Variable;

/**
 * A query of SPARQL. It holds of a graph in which its pattern matches.
 *
 * <p>To find a row of one query that another lacks, each column of the first gets a mark. The first
 * must match with its marks, and the second must not match with the same ones.
 */
final class SparqlQuery implements TableQuery {
  final Select select;
  final Prefixes prefixes;
  private final String text;
  private final List<String> headings;
  private final Position position;

  /** The ways to match, where no variable matters and where the columns do. */
  private final Lazy<List<Conjunct>> matches;

  private final Lazy<List<Conjunct>> rows;

  SparqlQuery(String text, IntFunction<Position> places) {
    SparqlParser parser = new SparqlParser(text, places);
    Select written = DeepStack.call(parser::query);
    this.headings = written.columns();
    this.select = withoutAliases(written);
    this.prefixes = parser.terms.prefixes();
    this.text = text;
    this.position = places.apply(0);
    this.matches = new Lazy<>(() -> new Conjuncts(select, List.of()).all());
    this.rows = new Lazy<>(() -> new Conjuncts(select, select.columns()).all());
  }

  /** A column that only renames a variable is that variable. */
  private static Select withoutAliases(Select query) {
    List<String> columns = new ArrayList<>(query.columns());
    List<Element> elements = new ArrayList<>(query.where().elements());
    while (!elements.isEmpty()
        && elements.get(elements.size() - 1) instanceof Bind bind
        && bind.value() instanceof Variable source
        && !columns.contains(source.name())
        && columns.contains(bind.variable())
        && Conjuncts.uses(query.where()).getOrDefault(bind.variable(), 0) == 1) {
      columns.set(columns.indexOf(bind.variable()), source.name());
      elements.remove(elements.size() - 1);
    }
    return new Select(
        columns, new Group(elements, query.where().position()), query.obstacle(), query.cutsOnly());
  }

  /**
   * Returns words for the first part that formulas cannot say, if it is more than the shape of the
   * pattern.
   */
  private Optional<String> hardPart() {
    FilterConditions conditions =
        new FilterConditions(
            new Conjuncts(select, List.of()),
            Conjunct.of(Condition.of(true), Conjuncts.uses(select.where()).keySet(), List.of()));
    Optional<String> part =
        Sparql.all(select.where())
            .map(
                element ->
                    element instanceof Filter filter
                            && (conditions.is(filter.condition(), true).hasOpaqueParts()
                                || conditions.is(filter.condition(), true).variables().size() > 1)
                        ? Quoting.brief(filter.text()) + " at " + filter.position()
                        : element instanceof Bind bind
                            ? "the value of ?" + bind.variable() + " in " + title()
                            : element instanceof Edge edge && edge.predicate() != null
                                ? "the predicate of "
                                    + Quoting.brief(edge.text())
                                    + " at "
                                    + edge.position()
                                : "")
            .filter(words -> !words.isEmpty())
            .findFirst();
    return part.or(
        () ->
            rows.get().stream().allMatch(Conjunct::exact)
                ? Optional.empty()
                : Optional.of(
                    "a subquery of "
                        + title()
                        + ", or its having over "
                        + Conjuncts.LIMIT
                        + " ways to match"));
  }

  @Override
  public String text() {
    return text;
  }

  private RdfFormulas rdf(Formulas formulas) {
    RdfFormulas rdf = RdfFormulas.of(formulas);
    rdf.use(prefixes);
    return rdf;
  }

  @Override
  public Formula formula(Formulas formulas) {
    RdfFormulas rdf = rdf(formulas);
    List<ConjunctFormula> ways =
        matches.get().stream()
            .map(way -> new ConjunctFormula(way, rdf, true, false, Map.of()))
            .toList();
    Formula plain = formulas.or(ways.stream().map(ConjunctFormula::whole).toList());
    return ways.stream().allMatch(way -> way.exact)
        ? plain
        : rdf.claim(
            "match " + text,
            () ->
                new SparqlClaim(
                    hardPart().orElse("a pattern of " + title() + " that is no tree"),
                    List.of(select),
                    (graph, names) ->
                        new SparqlEvaluator(graph)
                            .match(select.where(), Map.of()).stream().findFirst().map(row -> ""),
                    truth ->
                        truth
                            ? formulas.or(
                                matches.get().stream()
                                    .map(way -> matching(way, rdf, Map.of()))
                                    .toList())
                            : formulas.and(
                                matches.get().stream()
                                    .filter(way -> !Conjuncts.staysInPlace(select))
                                    .map(way -> surelyMatching(way, rdf, Map.of()).not())
                                    .toList())));
  }

  @Override
  public Formula necessary(Formulas formulas) {
    return necessary(matches.get(), rdf(formulas));
  }

  /**
   * Returns a formula without claims for some ways to match. It is evaluated on views, so it leaves
   * out the parts that need no subject.
   */
  static Formula necessary(List<Conjunct> ways, RdfFormulas rdf) {
    return rdf.formulas.or(
        ways.stream()
            .map(way -> new ConjunctFormula(way, rdf, true, false, Map.of()).onViews())
            .toList());
  }

  /**
   * Returns what the solver may take for granted where a conjunct matches with its variables at
   * these marks.
   */
  static Formula matching(Conjunct way, RdfFormulas rdf, Map<String, Formula> given) {
    Map<String, Formula> marks = new LinkedHashMap<>(given);
    ConjunctFormula trial = new ConjunctFormula(way, rdf, true, false, given);
    Formula plain = trial.whole();
    trial.joins.forEach(join -> marks.computeIfAbsent(join, key -> rdf.newMark()));
    Formula along =
        trial.joins.isEmpty() ? plain : new ConjunctFormula(way, rdf, true, false, marks).whole();
    return needsHubs(way, rdf, given)
        ? rdf.formulas.and(along, new ConjunctFormula(way, rdf, true, true, marks).whole())
        : along;
  }

  /** Tells whether walking against the triples too says more about a conjunct. */
  private static boolean needsHubs(Conjunct way, RdfFormulas rdf, Map<String, Formula> marks) {
    return !new ConjunctFormula(way, rdf, false, false, marks).isWhole()
        && new ConjunctFormula(way, rdf, false, true, marks).isWhole();
  }

  /** Returns something that is enough for a conjunct to match with its variables at these marks. */
  private static Formula surelyMatching(Conjunct way, RdfFormulas rdf, Map<String, Formula> marks) {
    return rdf.formulas.or(
        new ConjunctFormula(way, rdf, false, false, marks).whole(),
        needsHubs(way, rdf, marks)
            ? new ConjunctFormula(way, rdf, false, true, marks).whole()
            : rdf.formulas.constant(false));
  }

  @Override
  public boolean hasColumnsOf(TableQuery other) {
    return other instanceof SparqlQuery that
        && that.select.columns().size() == select.columns().size();
  }

  @Override
  public Formula exceeds(TableQuery table, Formulas formulas) {
    SparqlQuery other = (SparqlQuery) table;
    RdfFormulas rdf = rdf(formulas);
    rdf.use(other.prefixes);
    if (text.equals(other.text)
        && select.obstacle().isEmpty()
        && rows.get().stream().allMatch(Conjunct::exact)
        && !Strings.CI.contains(text, "rand")) {
      return formulas.constant(false);
    }
    // Columns are paired by name, or else by position.
    Map<String, String> columns = new LinkedHashMap<>();
    boolean byName = other.headings.containsAll(headings);
    IntStream.range(0, select.columns().size())
        .forEach(
            i ->
                columns.put(
                    select.columns().get(i),
                    other
                        .select
                        .columns()
                        .get(byName ? other.headings.indexOf(headings.get(i)) : i)));
    return rdf.claim(
        text.length() + text + other.text,
        () ->
            new SparqlClaim(
                other.hardPart().or(this::hardPart).orElse("a pattern that is no tree"),
                List.of(select, other.select),
                (graph, names) ->
                    extraRow(graph, other, columns)
                        .map(
                            row ->
                                "Only "
                                    + title().replace("the query", "one query")
                                    + " has the row "
                                    + words(row, names)
                                    + "."),
                truth ->
                    !truth || !select.cutsOnly()
                        ? rdf.always()
                        : formulas.or(
                            rows.get().stream()
                                .map(way -> exceeds(way, other, columns, rdf))
                                .toList())));
  }

  private String title() {
    return position.file().isEmpty() || position.file().startsWith("<")
        ? "the query"
        : Quoting.escaped(position.file());
  }

  private static String words(Map<String, RdfTerm> row, Prefixes names) {
    return row.isEmpty()
        ? "without values"
        : new TreeMap<>(row)
            .entrySet().stream()
                .map(cell -> "?" + cell.getKey() + " = " + names.show(cell.getValue()))
                .collect(Collectors.joining(", "));
  }

  private Optional<Map<String, RdfTerm>> extraRow(
      RdfGraph graph, SparqlQuery other, Map<String, String> columns) {
    SparqlEvaluator evaluator = new SparqlEvaluator(graph);
    Set<Map<String, RdfTerm>> others = evaluator.rows(other.select);
    return evaluator.rows(select).stream()
        .filter(
            row ->
                !others.contains(
                    row.entrySet().stream()
                        .collect(
                            Collectors.toMap(
                                cell -> columns.get(cell.getKey()), Map.Entry::getValue))))
        .findFirst();
  }

  private Formula exceeds(
      Conjunct way, SparqlQuery other, Map<String, String> columns, RdfFormulas rdf) {
    Map<String, Formula> marks = new LinkedHashMap<>();
    Map<String, Formula> theirs = new LinkedHashMap<>();
    Map<String, String> renaming = new HashMap<>();
    columns.forEach(
        (own, their) -> {
          if (way.bound().contains(own)) {
            marks.put(own, rdf.newMark());
            theirs.put(their, requireNonNull(marks.get(own)));
            renaming.put("?" + their, "?" + own);
          }
        });
    boolean comparable =
        other.select.obstacle().isEmpty() && columns.keySet().stream().noneMatch(way::isUnsure);
    List<Conjunct> rivals =
        other.rows.get().stream()
            .filter(
                rival ->
                    comparable
                        && columns.values().stream()
                            .allMatch(
                                column ->
                                    rival.bound().contains(column) == theirs.containsKey(column)))
            .toList();
    if (!Conjuncts.staysInPlace(other.select)
        || way.edges().stream()
            .noneMatch(
                edge ->
                    edge.path().isNullable()
                        && (edge.subject() instanceof Fixed || edge.object() instanceof Fixed))) {
      if (rivals.stream().anyMatch(rival -> way.implies(rival, renaming))) {
        return rdf.formulas.constant(false);
      }
    }
    boolean slippery =
        Conjuncts.staysInPlace(other.select)
            && (Conjuncts.bindsAbsentTerms(select) || Conjuncts.bindsAbsentTerms(other.select));
    boolean predicateColumn =
        way.edges().stream()
            .anyMatch(
                edge -> edge.predicate() != null && marks.containsKey(edge.predicate().name()));
    List<Conjunct> usable = slippery || predicateColumn ? List.of() : rivals;
    boolean hubs = usable.stream().anyMatch(rival -> needsHubs(rival, rdf, theirs));
    List<Formula> parts = new ArrayList<>(List.of(matching(way, rdf, marks)));
    if (hubs) {
      parts.add(new ConjunctFormula(way, rdf, true, true, marks).whole());
    }
    usable.forEach(rival -> parts.add(surelyMatching(rival, rdf, theirs).not()));
    return rdf.formulas.and(parts);
  }

  @Override
  public List<Remark> lint(Formulas formulas, Proofs proofs) {
    return new SparqlLint(this, rdf(formulas), proofs).run();
  }

  /** Tells whether a variable is written just once, and is no column. */
  boolean isIdle(String variable) {
    return !select.columns().contains(variable)
        && Conjuncts.uses(select.where()).getOrDefault(variable, 0) == 1
        && Pattern.compile("[?$]" + Pattern.quote(variable) + "\\b").matcher(text).results().count()
            <= 1;
  }
}
