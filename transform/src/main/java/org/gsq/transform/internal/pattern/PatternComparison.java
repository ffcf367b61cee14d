package org.gsq.transform.internal.pattern;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.Inquiry;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.service.question.Settings;
import org.gsq.transform.internal.common.Computation;

/**
 * Tells whether one pattern is contained in another: by its having a match, or by its rows. A "yes"
 * comes from a mapping between the two or from the solver. A "no" is a graph on which both have
 * been matched. It runs on a {@link DeepStack}, within a budget.
 */
public final class PatternComparison {
  private static final String ENGINE = "patterns";
  private static final int SAMPLES = 300;

  private final Conjunction narrow;
  private final Conjunction wide;
  private final boolean rows;
  private final Settings settings;
  private final Budget budget = Budget.current();

  public PatternComparison(Conjunction narrow, Conjunction wide, boolean rows, Settings settings) {
    this.narrow = narrow;
    this.wide = wide;
    this.rows = rows;
    this.settings = settings;
    if (rows
        && (Stream.of(narrow, wide)
                .anyMatch(pattern -> !(pattern.goal() instanceof Conjunction.Table))
            || columns(narrow).size() != columns(wide).size())) {
      throw wide.position()
          .error("rows can be compared only if both patterns return as many columns");
    }
  }

  private List<Computation> columns(Conjunction pattern) {
    return rows
        ? ((Conjunction.Table) pattern.goal())
            .columns().stream().map(Conjunction.Column::content).toList()
        : List.of();
  }

  /** Returns the columns that are nodes. */
  private List<Variable> nodes(Conjunction pattern) {
    return columns(pattern).stream()
        .map(
            column ->
                column instanceof Computation.Name name ? pattern.named().get(name.name()) : null)
        .filter(Conjunction.Condition::isNode)
        .toList();
  }

  public Result answer() {
    int width = columns(wide).size();
    if (nodes(wide).size() == width
        && nodes(narrow).size() == width
        && Containment.maps(wide, nodes(wide), narrow, nodes(narrow), budget)) {
      return Result.known(true, ENGINE, budget.elapsed());
    }
    Node matches = PatternFormula.of(narrow);
    Result solved =
        Inquiry.answer(
            new Question.General(Question.Kind.CONTAINED, matches, PatternFormula.of(wide)),
            settings);
    if (Objects.equals(solved.holds(), true) && !rows && PatternFormula.exact(wide).isPresent()) {
      return solved;
    }
    Result any =
        Inquiry.answer(
            new Question.General(Question.Kind.SATISFIABLE, matches, Node.TRUE), settings);
    if (Objects.equals(any.holds(), false)) {
      return any.negated();
    }
    Evaluator assumed = new Evaluator(settings.assumption());
    Random random = new Random(0);
    Stream<DataGraph> candidates =
        Stream.concat(
            Stream.of(solved.witness(), any.witness()).filter(Objects::nonNull),
            Stream.generate(() -> new PatternInstance(narrow, random).graph()).limit(SAMPLES));
    return candidates
        .filter(
            graph ->
                any.domain().contains(graph)
                    && solved.domain().contains(graph)
                    && Objects.equals(
                        assumed.evaluate(graph, settings, Position.NOWHERE).holds(), true)
                    && separates(graph))
        .findFirst()
        .map(graph -> Result.refuted(graph, ENGINE, budget.elapsed(), solved.domain()))
        .orElseGet(
            () ->
                Result.known(false, ENGINE, budget.elapsed())
                    .unknown(
                        "the second pattern does not map into the first, but no graph was found that tells them apart"));
  }

  private boolean separates(DataGraph graph) {
    Matching matching = new Matching(new IndexedGraph(graph), null);
    Set<List<Object>> own = rows(narrow, matching);
    return !own.isEmpty() && !rows(wide, matching).containsAll(own);
  }

  private Set<List<Object>> rows(Conjunction pattern, Matching matching) {
    Set<List<Object>> found = new HashSet<>();
    matching.forEach(
        pattern,
        budget,
        match -> {
          found.add(columns(pattern).stream().map(column -> cell(column, match)).toList());
          return rows;
        });
    return found;
  }

  private static Object cell(Computation column, Assignment match) {
    Variable variable = match.variable(column);
    return variable != null && variable.kind != Variable.Kind.LABEL
        ? match.identity(variable)
        : Optional.ofNullable(column.value(match::value));
  }
}
