package org.gsq.internal.language.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.Declared;
import org.gsq.internal.logic.schema.SchemaNode;

/**
 * Turns syntax trees into formulas, each part once, so that the result is linear in the text. A
 * schema is lowered to the schema graph, and becomes its {@link CharacteristicQuery}. The methods
 * recurse on the depth of a formula, so callers run them on a {@link DeepStack}.
 */
public final class Compiler {
  private final Formulas formulas = new Formulas();
  private final IdentityHashMap<Object, Formula> compiled = new IdentityHashMap<>();
  private final Map<Constant, Formula> tests = new HashMap<>();
  private final BlockLowering blocks = new BlockLowering(this, false);
  private final BlockLowering declaredBlocks = new BlockLowering(this, true);
  private final Map<SchemaNode, Formula> declaredFields = new HashMap<>();

  /** The nodes of each imported schema, the root first. */
  private final Map<Definition, List<SchemaNode>> imports = new HashMap<>();

  /** The trees whose formulas hold only within the fixpoint that is being built. */
  private final List<Object> open = new ArrayList<>();

  /** Whether anything of another language has been compiled. */
  private boolean hasForeignParts;

  /** Returns a compiler whose formulas are to be written in some language. */
  public static Compiler forWriting() {
    Compiler compiler = new Compiler();
    compiler.formulas.spellOut();
    return compiler;
  }

  public Formulas formulas() {
    return formulas;
  }

  /** Returns the domain that some trees call for, all of which have been compiled. */
  public Domain domainOf(Object... trees) {
    return hasForeignParts ? Walk.domain(List.of(trees)) : Domain.GRAPHS;
  }

  /** Returns the solved node for a schema of any language, or for a schema's node. */
  public SchemaNode schemaNode(Reference schema) {
    return schema.definition() instanceof Definition.OfImport
        ? importedNodes(schema).get(0)
        : solved(blocks.of(schema));
  }

  public SchemaNode schemaNode(Block block) {
    return solved(blocks.of(block));
  }

  /** Returns the formula that a node conforms to the block. */
  public Formula block(Block block) {
    return schemaNode(block).formula();
  }

  /** Returns the solved nodes of an imported schema, in the order of {@link SchemaNode#reach}. */
  public List<SchemaNode> importedNodes(Reference schema) {
    hasForeignParts = true;
    return imports.computeIfAbsent(
        schema.definition(),
        key -> solved(((Definition.OfImport) key).schema().lower(formulas)).reach());
  }

  /**
   * Returns one half of {@code declared(S)}: the schema, with no undeclared edges beside its
   * values.
   */
  public SchemaNode declaredNode(Reference schema) {
    return schema.definition() instanceof Definition.OfImport
        ? schemaNode(schema)
        : solved(declaredBlocks.of(schema));
  }

  /** Returns the other half: that open nodes have only the fields that they declare. */
  public Formula declaredFields(Reference schema) {
    return isOpen(schema)
        ? declaredFields.computeIfAbsent(
            schemaNode(schema), node -> Declared.formula(node, formulas))
        : formulas.constant(true);
  }

  /** Tells whether a schema may admit undeclared edges other than those beside its values. */
  public static boolean isOpen(Reference schema) {
    return schema.definition() instanceof Definition.OfImport
        || Components.reach(List.of(schema.block()), Block::successors).stream()
            .flatMap(block -> block.entries().stream())
            .anyMatch(
                entry ->
                    entry instanceof Block.Rest
                        || (entry instanceof Block.Admit admit
                            && admit.target() instanceof Block.Link link
                            && Block.of(link) == null));
  }

  /** Returns a tree that this compiler, and no other, turns into a given closed formula. */
  public Node standIn(Formula formula) {
    Node node =
        new Node.Use(
            Reference.to(new Definition.OfQuery("...", Position.NOWHERE, Node.TRUE), null));
    compiled.put(node, formula);
    return node;
  }

  /** Likewise for a set of labels. */
  public Pred standIn(LabelSet labels) {
    Pred pred =
        new Pred.Use(
            Reference.to(new Definition.OfLabel("...", Position.NOWHERE, Pred.NONE), null));
    compiled.put(pred, formulas.test(labels));
    return pred;
  }

  private SchemaNode solved(SchemaNode node) {
    Formula unused = CharacteristicQuery.of(node, formulas);
    return node;
  }

  public Formula node(Node node) {
    Formula formula = compiled.get(node);
    if (formula == null) {
      formula = translate(node);
      remember(node, formula);
    }
    return formula;
  }

  private void remember(Object tree, Formula formula) {
    compiled.put(tree, formula);
    if (formulas.isOpen(formula)) {
      open.add(tree);
    }
  }

  Formula translate(Node node) {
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
    } else if (node instanceof Node.Embedded path) {
      hasForeignParts = true;
      return path.query().formula(formulas);
    } else if (node instanceof Node.ImportedRule imported) {
      return formulas.and(
          importedNodes(imported.schema()).get(imported.node()).rules().stream()
              .filter(rule -> rule.origin().keyword().equals(imported.keyword()))
              .map(rule -> CharacteristicQuery.of(rule, formulas)));
    } else if (node instanceof Node.Declared declared) {
      return formulas.and(
          declaredNode(declared.schema()).formula(), declaredFields(declared.schema()));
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

  private Formula count(Formula edge, ComparisonOperator comparison, long bound) {
    return switch (comparison) {
      case LESS -> formulas.atLeast(bound, edge).not();
      case AT_MOST -> formulas.atMost(bound, edge);
      case AT_LEAST -> formulas.atLeast(bound, edge);
      case GREATER -> formulas.atLeast(bound + 1, edge);
      case EQUAL -> formulas.and(formulas.atLeast(bound, edge), formulas.atMost(bound, edge));
      case UNEQUAL -> count(edge, ComparisonOperator.EQUAL, bound).not();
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
    if (pred instanceof Pred.Is is) {
      return tests.computeIfAbsent(is.label(), label -> formulas.test(LabelSet.of(label)));
    }
    Formula formula = compiled.get(pred);
    if (formula == null) {
      formula = translate(pred);
      remember(pred, formula);
    }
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
}
