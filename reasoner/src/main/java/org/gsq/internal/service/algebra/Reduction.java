package org.gsq.internal.service.algebra;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.service.algebra.Vertex.Arc;
import org.gsq.internal.service.oracle.Oracle;

/** Makes a schema smaller without changing what conforms to it. */
final class Reduction {
  private final Compiler compiler;
  private final Formulas formulas;
  private final Oracle oracle;

  Reduction(Compiler compiler, Oracle oracle) {
    this.compiler = compiler;
    this.formulas = compiler.formulas();
    this.oracle = oracle;
  }

  private Function<Vertex, Formula> meanings(Vertex root) {
    SchemaWriter written = new SchemaWriter("S", root, true, false);
    return vertex -> compiler.block(written.blockOf(vertex));
  }

  /** Returns what finds, by proof, the shared conditions of vertices that the roots reach. */
  Constructions.SharedConditions sharedConditions(List<Vertex> roots) {
    Vertex top = new Vertex("top");
    roots.forEach(root -> top.arcs.add(new Arc(LabelFilter.ANY, root)));
    Lazy<Function<Vertex, Formula>> meaning = new Lazy<>(() -> meanings(top));
    return members -> {
      Set<Formula> seen = new HashSet<>();
      return members.stream()
          .flatMap(member -> member.conditions.stream())
          .filter(condition -> seen.add(compiler.node(condition)))
          .filter(
              condition ->
                  members.stream()
                      .allMatch(
                          member ->
                              member.conditions.stream().anyMatch(own -> own == condition)
                                  || oracle.implies(
                                      meaning.get().apply(member), compiler.node(condition))))
          .toList();
    };
  }

  /** Drops the arcs that nothing can use, and merges the vertices that are written alike. */
  Vertex tidy(Vertex root) {
    Function<Vertex, Formula> meaning = meanings(root);
    if (oracle.isImpossible(meaning.apply(root))) {
      Vertex nothing = new Vertex(root.name);
      nothing.conditions.add(Node.FALSE);
      return nothing;
    }
    Map<Vertex, Boolean> dead = new HashMap<>();
    Function<Vertex, Boolean> isDead = target -> oracle.isImpossible(meaning.apply(target));
    return mergeAlike(
        edited(
            root,
            (vertex, copy) -> {
              copy.arcs.removeIf(
                  arc -> arc.labels().isEmpty() || dead.computeIfAbsent(arc.target(), isDead));
              copy.ranges.removeIf(range -> range.min() == 0 && !admitsAny(copy, range));
            }));
  }

  /**
   * Also merges equivalent vertices, and drops the arcs and constraints that others imply. On a
   * cycle such a step can rest on itself, so each kind is kept only if the solver proves that the
   * meaning is the same.
   */
  Vertex minimise(Vertex given) {
    Vertex root = tidy(given);
    Formula meaning = meanings(root).apply(root);
    for (UnaryOperator<Vertex> step :
        List.<UnaryOperator<Vertex>>of(
            this::dropIdleArcs,
            this::dropIdleConstraints,
            this::mergeEquivalent,
            this::dropIdleArcs)) {
      Vertex smaller = mergeAlike(step.apply(root));
      root = oracle.areEquivalent(meaning, meanings(smaller).apply(smaller)) ? smaller : root;
    }
    return root;
  }

  private Vertex mergeEquivalent(Vertex root) {
    Function<Vertex, Formula> meaning = meanings(root);
    Map<Vertex, Formula> leaders = new LinkedHashMap<>();
    leaders.put(Vertex.ANY, formulas.constant(true));
    leaders.put(Vertex.LEAF, formulas.only(formulas.constant(false)));
    Map<Vertex, Vertex> merged = new HashMap<>();
    for (Vertex vertex : root.reach()) {
      Formula formula = meaning.apply(vertex);
      // Once idle arcs are gone, equivalent vertices admit the same labels.
      LabelFilter admitted = admitted(vertex);
      merged.put(
          vertex,
          leaders.keySet().stream()
              .filter(
                  leader ->
                      admitted(leader).isSame(admitted)
                          && oracle.areEquivalent(requireNonNull(leaders.get(leader)), formula))
              .findFirst()
              .orElse(vertex));
      if (merged.get(vertex) == vertex) {
        leaders.put(vertex, formula);
      }
    }
    return copy(root, vertex -> merged.getOrDefault(vertex, vertex), (vertex, copy) -> {});
  }

  private static LabelFilter admitted(Vertex vertex) {
    return new LabelFilter(
        Pred.Builtin.ANY,
        LabelSet.union(vertex.arcs.stream().map(arc -> arc.labels().set()).toList()));
  }

  private Vertex dropIdleArcs(Vertex root) {
    Function<Vertex, Formula> meaning = meanings(root);
    return edited(
        root,
        (vertex, copy) -> {
          for (int i = copy.arcs.size() - 1; i >= 0 && vertex.asValue().isEmpty(); i--) {
            Arc arc = copy.arcs.remove(i);
            Stream<Arc> others =
                copy.arcs.stream().filter(other -> other.labels().meets(arc.labels()));
            Formula alone =
                formulas.and(edge(Stream.of(arc), meaning), edge(others, meaning).not());
            if (!oracle.implies(meaning.apply(vertex), formulas.atMost(0, alone))) {
              copy.arcs.add(i, arc);
            }
          }
        });
  }

  /** Returns the formula that an edge fits one of the arcs. */
  private Formula edge(Stream<Arc> arcs, Function<Vertex, Formula> meaning) {
    return formulas.or(
        arcs.map(arc -> formulas.edge(arc.labels().set(), meaning.apply(arc.target()))));
  }

  private static Vertex edited(Vertex root, BiConsumer<Vertex, Vertex> edit) {
    return copy(root, UnaryOperator.identity(), edit);
  }

  private static boolean admitsAny(Vertex vertex, Vertex.Range range) {
    return vertex.arcs.stream().anyMatch(arc -> arc.labels().meets(range.labels()));
  }

  private Vertex dropIdleConstraints(Vertex root) {
    Function<Vertex, Formula> meaning = meanings(root);
    return edited(
        root,
        (vertex, copy) -> {
          Formula admitted = formulas.only(edge(copy.arcs.stream(), meaning));
          BooleanSupplier same =
              () ->
                  oracle.implies(formulas.and(admitted, constraints(copy)), meaning.apply(vertex));
          dropWhile(copy.conditions, condition -> true, same);
          // A lone range on labels that the vertex admits always says something.
          dropWhile(
              copy.ranges,
              range ->
                  !copy.conditions.isEmpty()
                      || !admitsAny(copy, range)
                      || vertex.ranges.stream()
                          .anyMatch(
                              other -> other != range && other.labels().meets(range.labels())),
              same);
        });
  }

  private Formula constraints(Vertex vertex) {
    Stream<Node> counts = vertex.ranges.stream().flatMap(Vertex.Range::counts);
    return formulas.and(Stream.concat(counts, vertex.conditions.stream()).map(compiler::node));
  }

  private static <T> void dropWhile(
      List<T> items, Predicate<T> worthTrying, BooleanSupplier harmless) {
    for (int i = items.size() - 1; i >= 0; i--) {
      T item = items.remove(i);
      if (!worthTrying.test(item) || !harmless.getAsBoolean()) {
        items.add(i, item);
      }
    }
  }

  /**
   * Merges vertices by refining a partition until those in one block have the same arcs to the same
   * blocks.
   */
  static Vertex mergeAlike(Vertex root) {
    List<Vertex> all =
        Stream.concat(Stream.of(Vertex.ANY, Vertex.LEAF), root.reach().stream())
            .distinct()
            .toList();
    Map<Vertex, Vertex> leaders = new HashMap<>();
    all.forEach(vertex -> leaders.put(vertex, Vertex.ANY));
    int blocks = 0;
    while (true) {
      Budget.current().check();
      Map<List<Object>, Vertex> bySignature = new HashMap<>();
      Map<Vertex, Vertex> next = new HashMap<>();
      for (Vertex vertex : all) {
        Map<Vertex, LabelSet> arcs = new HashMap<>();
        vertex.arcs.stream()
            .collect(Collectors.groupingBy(arc -> requireNonNull(leaders.get(arc.target()))))
            .forEach(
                (target, alike) ->
                    arcs.put(
                        target,
                        LabelSet.union(alike.stream().map(arc -> arc.labels().set()).toList())));
        Set<List<Object>> ranges =
            vertex.ranges.stream()
                .map(range -> List.<Object>of(range.labels().set(), range.min(), range.max()))
                .collect(Collectors.toSet());
        next.put(
            vertex,
            bySignature.computeIfAbsent(
                List.of(
                    requireNonNull(leaders.get(vertex)),
                    arcs,
                    ranges,
                    Set.copyOf(vertex.conditions)),
                key -> vertex));
      }
      leaders.putAll(next);
      if (bySignature.size() == blocks) {
        return copy(root, vertex -> requireNonNull(leaders.get(vertex)), (vertex, copy) -> {});
      }
      blocks = bySignature.size();
    }
  }

  /**
   * Copies what the root reaches, each vertex replaced by its stand-in and then edited. Repeated
   * arcs go.
   */
  private static Vertex copy(
      Vertex root, UnaryOperator<Vertex> standIn, BiConsumer<Vertex, Vertex> edit) {
    Map<Vertex, Vertex> copies =
        new HashMap<>(Map.of(Vertex.ANY, Vertex.ANY, Vertex.LEAF, Vertex.LEAF));
    Deque<Vertex> work = new ArrayDeque<>();
    UnaryOperator<Vertex> copier =
        vertex ->
            copies.computeIfAbsent(
                standIn.apply(vertex),
                source -> {
                  work.add(source);
                  return new Vertex(source.name);
                });
    Vertex result = copier.apply(root);
    while (!work.isEmpty()) {
      Vertex source = work.remove();
      Vertex copy = requireNonNull(copies.get(source));
      copy.arcs.addAll(source.arcs);
      copy.ranges.addAll(source.ranges);
      copy.conditions.addAll(new LinkedHashSet<>(source.conditions));
      edit.accept(source, copy);
      copy.arcs.replaceAll(arc -> new Arc(arc.labels(), copier.apply(arc.target())));
      Set<List<Object>> seen = new HashSet<>();
      copy.arcs.removeIf(arc -> !seen.add(List.of(arc.labels().set(), arc.target())));
    }
    return result;
  }
}
