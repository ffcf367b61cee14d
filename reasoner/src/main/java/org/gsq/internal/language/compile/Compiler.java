package org.gsq.internal.language.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Comparison;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.ImportedSchema;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Declared;
import org.gsq.internal.logic.schema.SchemaNode;
import org.jspecify.annotations.Nullable;

/**
 * Turns syntax trees into formulas, each part once, so that the result is linear in the text. A
 * schema becomes its characteristic query: one greatest-fixpoint equation for each node on a cycle.
 * The methods recurse on the depth of a formula, so callers run them on a {@link DeepStack}.
 */
public final class Compiler {
  private final Formulas formulas = new Formulas();
  private final IdentityHashMap<Object, Formula> compiled = new IdentityHashMap<>();
  private final Map<ImportedSchema, SchemaNode> jsonSchemaNodes = new HashMap<>();
  private @Nullable BlockLowering blockSchemaNodes;

  /** By a test of scalars, the formula that a node is a value that passes it. */
  private final Map<Formula, Formula> values = new HashMap<>();

  /** The trees whose formulas hold only within the fixpoint that is being built. */
  private final List<Object> open = new ArrayList<>();

  /** The compiled trees that build on a JSON Schema or a JSONPath. */
  private final Set<Object> aboutJson = Collections.newSetFromMap(new IdentityHashMap<>());

  private boolean usesJson;

  public Formulas formulas() {
    return formulas;
  }

  /** Tells whether anything asked for in this question has a meaning on JSON documents only. */
  public boolean usesJson() {
    return usesJson;
  }

  /** Starts another question. What has been compiled is kept. */
  public void nextQuestion() {
    usesJson = false;
  }

  /** Clears the mark that JSON is used, and returns it for {@link #leave}. */
  private boolean enter() {
    boolean outer = usesJson;
    usesJson = false;
    return outer;
  }

  private void leave(List<?> trees, boolean outer) {
    if (usesJson) {
      aboutJson.addAll(trees);
    }
    usesJson |= outer;
  }

  /** Returns the rules of a schema of either language, or of a schema's node. */
  public SchemaNode schemaNode(Reference schema) {
    if (schema.definition() instanceof Definition.OfJsonSchema json) {
      usesJson = true;
      return jsonSchemaNodes.computeIfAbsent(json.schema(), key -> key.schemaNode(formulas));
    }
    blockSchemaNodes = blockSchemaNodes == null ? new BlockLowering(this) : blockSchemaNodes;

    return blockSchemaNodes.of(
        schema.block(),
        schema.definition().name()
            + "."
            + Objects.requireNonNullElse(
                schema.member(), ((Definition.OfSchema) schema.definition()).rootName()));
  }

  public Formula node(Node node) {
    Formula formula = compiled.get(node);
    if (formula == null) {
      boolean outer = enter();
      formula = translate(node);
      remember(node, formula, outer);
    }
    usesJson |= aboutJson.contains(node);
    return formula;
  }

  private void remember(Object tree, Formula formula, boolean outer) {
    leave(List.of(tree), outer);
    compiled.put(tree, formula);
    if (formulas.isOpen(formula)) {
      open.add(tree);
    }
  }

  private Formula translate(Node node) {
    if (node instanceof Node.Some some) {
      return path(some.path(), node(some.target()));
    } else if (node instanceof Node.Not not) {
      return node(not.operand()).not();
    } else if (node instanceof Node.And and) {
      return formulas.and(map(and.operands(), this::node));
    } else if (node instanceof Node.Or or) {
      return formulas.or(map(or.operands(), this::node));
    } else if (node instanceof Node.Truth truth) {
      return formulas.constant(truth.value());
    } else if (node instanceof Node.No no) {
      return path(no.path(), node(no.target())).not();
    } else if (node instanceof Node.Every every) {
      return path(every.path(), node(every.target()).not()).not();
    } else if (node instanceof Node.Only only) {
      return formulas.only(edge(only.edge()));
    } else if (node instanceof Node.Count count) {
      return count(edge(count.edge()), count.comparison(), count.bound());
    } else if (node instanceof Node.Implies implies) {
      return formulas.or(node(implies.premise()).not(), node(implies.conclusion()));
    } else if (node instanceof Node.Iff iff) {
      Formula left = node(iff.left());
      Formula right = node(iff.right());
      return formulas.and(formulas.or(left.not(), right), formulas.or(left, right.not()));
    } else if (node instanceof Node.Use use) {
      return use.reference().definition() instanceof Definition.OfQuery query
          ? node(query.node())
          : schemaNode(use.reference()).formula();
    } else if (node instanceof Node.JsonPath path) {
      usesJson = true;
      return path.path().formula(formulas);
    } else if (node instanceof Node.Declared declared) {
      SchemaNode schemaNode = schemaNode(declared.schema());
      return formulas.and(schemaNode.formula(), Declared.formula(schemaNode, formulas));
    } else if (node instanceof Node.Fixpoint fixpoint) {
      int outer = open.size();
      Formula result =
          formulas.fixpoint(
              fixpoint.least(),
              variable -> {
                compiled.put(fixpoint.binder(), variable);
                return node(fixpoint.body());
              });
      compiled.remove(fixpoint.binder());
      open.subList(outer, open.size()).forEach(compiled::remove);
      open.subList(outer, open.size()).clear();
      return result;
    }
    Formula variable = compiled.get(((Node.Variable) node).binder());
    if (variable == null) {
      throw new InputError("", "a fixpoint variable is used outside its fixpoint");
    }
    return variable;
  }

  private static <T> List<Formula> map(List<T> parts, Function<T, Formula> compiler) {
    List<Formula> results = new ArrayList<>(parts.size());
    for (T part : parts) {
      results.add(compiler.apply(part));
    }
    return results;
  }

  private Formula count(Formula edge, Comparison comparison, long bound) {
    return switch (comparison) {
      case LESS -> formulas.atLeast(bound, edge).not();
      case AT_MOST -> formulas.atMost(bound, edge);
      case AT_LEAST -> formulas.atLeast(bound, edge);
      case GREATER -> formulas.atLeast(bound + 1, edge);
      case EQUAL -> formulas.and(formulas.atLeast(bound, edge), formulas.atMost(bound, edge));
      case UNEQUAL -> count(edge, Comparison.EQUAL, bound).not();
    };
  }

  /** Returns the formula that some path of this shape ends in a node that satisfies {@code end}. */
  private Formula path(Route route, Formula end) {
    if (route instanceof Route.Step step) {
      Formula edge = edge(step.edge());
      return formulas.atLeast(
          1, end == formulas.constant(true) ? edge : formulas.and(edge, formulas.to(end)));
    } else if (route instanceof Route.Choice choice) {
      return formulas.or(map(choice.parts(), part -> path(part, end)));
    }
    Formula rest = end;
    if (route instanceof Route.Sequence sequence) {
      for (int i = sequence.parts().size() - 1; i >= 0; i--) {
        rest = path(sequence.parts().get(i), rest);
      }
      return rest;
    }
    Route.Repeat repeat = (Route.Repeat) route;
    Route body = repeat.body();
    int rounds = repeat.min();
    if (repeat.max() == Route.UNBOUNDED && rounds == 0) {
      rest = formulas.fixpoint(true, again -> formulas.or(end, path(body, again)));
    } else if (repeat.max() == Route.UNBOUNDED) {
      rest = formulas.fixpoint(true, again -> path(body, formulas.or(end, again)));
      rounds--;
    }
    for (int i = repeat.min(); i < repeat.max(); i++) {
      rest = formulas.or(end, path(body, rest));
    }
    for (int i = 0; i < rounds; i++) {
      rest = path(body, rest);
    }
    return rest;
  }

  public Formula edge(Pred pred) {
    if (pred instanceof Pred.Is) {
      return formulas.test(Labels.ofAtom(pred));
    }
    Formula formula = compiled.get(pred);
    if (formula == null) {
      boolean outer = enter();
      formula = translate(pred);
      remember(pred, formula, outer);
    }
    usesJson |= aboutJson.contains(pred);
    return formula;
  }

  private Formula translate(Pred pred) {
    if (pred instanceof Pred.Not not) {
      return edge(not.operand()).not();
    } else if (pred instanceof Pred.And and) {
      return formulas.and(map(and.operands(), this::edge));
    } else if (pred instanceof Pred.Or or) {
      return formulas.or(map(or.operands(), this::edge));
    } else if (pred instanceof Pred.To to) {
      return formulas.to(node(to.target()));
    } else if (pred instanceof Pred.Use use) {
      return edge(((Definition.OfLabel) use.reference().definition()).pred());
    }
    return formulas.test(Labels.ofAtom(pred));
  }

  /** Returns the set of labels for a predicate that says nothing of targets. */
  public LabelSet labels(Pred pred) {
    return edge(pred).support();
  }

  /** Returns the formula that a node conforms to the block. */
  public Formula block(Block root) {
    if (!compiled.containsKey(root)) {
      for (List<Block> component :
          Components.of(
              List.of(root),
              block ->
                  block.successors().stream()
                      .filter(next -> !compiled.containsKey(next))
                      .toList())) {
        // A 'require' of an earlier component may have compiled this one already.
        if (!compiled.containsKey(component.get(0))) {
          boolean outer = enter();
          solve(component);
          leave(component, outer);
        }
      }
    }
    usesJson |= aboutJson.contains(root);
    return requireNonNull(compiled.get(root));
  }

  private void solve(List<Block> component) {
    Block first = component.get(0);
    if (component.size() == 1 && !first.successors().contains(first)) {
      compiled.put(first, body(first));
      return;
    }
    bind(
        component,
        formulas.greatest(
            component.size(),
            variables -> {
              bind(component, variables);
              return map(component, this::body);
            }));
  }

  private void bind(List<Block> blocks, List<Formula> meanings) {
    for (int i = 0; i < blocks.size(); i++) {
      compiled.put(blocks.get(i), meanings.get(i));
    }
  }

  private Formula body(Block block) {
    Rules rules = rules(block);
    List<Formula> parts = map(rules.conditions(), Rules.Condition::formula);
    parts.add(formulas.only(admitted(rules)));
    return formulas.and(parts);
  }

  /** Entries with one target become one test, so that their labels need not be told apart. */
  Formula admitted(Rules rules) {
    Map<Formula, List<LabelSet>> byTarget = new LinkedHashMap<>();
    rules
        .admissions()
        .forEach(
            admission ->
                byTarget
                    .computeIfAbsent(admission.target(), key -> new ArrayList<>())
                    .add(admission.labels()));
    return formulas.or(
        map(
            List.copyOf(byTarget.entrySet()),
            entry ->
                formulas.and(
                    formulas.test(LabelSet.union(entry.getValue())), formulas.to(entry.getKey()))));
  }

  /** Returns the edge formula for the edges that an entry admits. */
  public Formula admitted(Rules.Admission admission) {
    return formulas.and(formulas.test(admission.labels()), formulas.to(admission.target()));
  }

  public Rules rules(Block block) {
    List<Rules.Admission> admissions = new ArrayList<>();
    List<Rules.Condition> conditions = new ArrayList<>();
    for (Block.Entry entry : block.entries()) {
      if (entry instanceof Block.Require require) {
        conditions.add(new Rules.Condition(entry, require.condition(), node(require.condition())));
      } else if (entry instanceof Block.Rest rest) {
        admissions.add(new Rules.Admission(rest, unnamedSymbols(block), target(rest.target())));
      } else if (entry instanceof Block.Admit admit) {
        admissions.add(new Rules.Admission(admit, labels(admit.labels()), target(admit.target())));
        if (admit.multiplicity() != Block.Multiplicity.MANY) {
          Node count = admit.multiplicity().requirement(admit.labels());
          conditions.add(new Rules.Condition(entry, count, translate(count)));
        }
      }
    }
    return new Rules(admissions, conditions);
  }

  private LabelSet unnamedSymbols(Block block) {
    List<LabelSet> named = new ArrayList<>();
    for (Block.Entry entry : block.entries()) {
      if (entry instanceof Block.Admit admit) {
        named.add(labels(admit.labels()));
      }
    }
    return LabelSet.SYMBOLS.minus(LabelSet.union(named));
  }

  private Formula target(Block.Target target) {
    Block block = Block.of(target);
    if (block == null && target instanceof Block.Link link) {
      return schemaNode(link.reference()).formula();
    }
    Formula leaf = formulas.only(formulas.constant(false));
    if (target instanceof Block.Value value) {
      Formula scalar = formulas.test(LabelSet.SCALARS);
      return values.computeIfAbsent(
          edge(value.scalar()),
          test -> {
            Formula fitting = formulas.and(List.of(scalar, test, formulas.to(leaf)));
            return formulas.and(
                count(scalar, Comparison.EQUAL, 1),
                formulas.only(formulas.or(fitting, formulas.test(Labels.ANNOTATIONS))));
          });
    }
    return block != null
        ? block(block)
        : target == Block.Plain.LEAF ? leaf : formulas.constant(true);
  }
}
