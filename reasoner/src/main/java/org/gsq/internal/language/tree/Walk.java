package org.gsq.internal.language.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.domain.Domain;

/** Visits the parts of a syntax tree, without entering the definitions that it refers to. */
public final class Walk {
  private Walk() {}

  /** Returns the direct parts of a definition, claim, block, entry, target, formula or path. */
  public static List<?> parts(Object tree) {
    if (tree instanceof Node node) {
      return partsOfNode(node);
    } else if (tree instanceof Pred pred) {
      return partsOfPred(pred);
    } else if (tree instanceof Route.Step step) {
      return List.of(step.edge());
    } else if (tree instanceof Route.Sequence sequence) {
      return sequence.parts();
    } else if (tree instanceof Route.Choice choice) {
      return choice.parts();
    } else if (tree instanceof Route.Repeat repeat) {
      return List.of(repeat.body());
    } else if (tree instanceof Definition.OfLabel label) {
      return List.of(label.pred());
    } else if (tree instanceof Definition.OfQuery query) {
      return List.of(query.node());
    } else if (tree instanceof Definition.OfSchema schema) {
      return List.copyOf(schema.nodes().values());
    } else if (tree instanceof Claim claim) {
      return List.of(claim.question());
    } else if (tree instanceof Question.General question) {
      return List.of(question.left(), question.right());
    } else if (tree instanceof Question.Satisfies question) {
      return List.of(question.graph(), question.query());
    }
    return partsOfSchema(tree);
  }

  private static List<?> partsOfSchema(Object tree) {
    if (tree instanceof Block block) {
      return block.entries();
    } else if (tree instanceof Block.Admit admit) {
      return List.of(admit.labels(), admit.target());
    } else if (tree instanceof Block.Rest rest) {
      return List.of(rest.target());
    } else if (tree instanceof Block.Require require) {
      return List.of(require.condition());
    } else if (tree instanceof Block.Link link) {
      return List.of(link.reference());
    } else if (tree instanceof Block.Inline inline) {
      return List.of(inline.block());
    }
    return tree instanceof Block.Value value ? List.of(value.scalar()) : List.of();
  }

  private static List<?> partsOfPred(Pred pred) {
    if (pred instanceof Pred.Use use) {
      return List.of(use.reference());
    } else if (pred instanceof Pred.Not not) {
      return List.of(not.operand());
    } else if (pred instanceof Pred.And and) {
      return and.operands();
    } else if (pred instanceof Pred.Or or) {
      return or.operands();
    }
    return pred instanceof Pred.To to ? List.of(to.target()) : List.of();
  }

  private static List<?> partsOfNode(Node node) {
    if (node instanceof Node.Use use) {
      return List.of(use.reference());
    } else if (node instanceof Node.Declared declared) {
      return List.of(declared.schema());
    } else if (node instanceof Node.ImportedRule rule) {
      return List.of(rule.schema());
    } else if (node instanceof Node.Fixpoint fixpoint) {
      return List.of(fixpoint.body());
    } else if (node instanceof Node.Some some) {
      return List.of(some.path(), some.target());
    } else if (node instanceof Node.No no) {
      return List.of(no.path(), no.target());
    } else if (node instanceof Node.Every every) {
      return List.of(every.path(), every.target());
    } else if (node instanceof Node.Only only) {
      return List.of(only.edge());
    } else if (node instanceof Node.Count count) {
      return List.of(count.edge());
    } else if (node instanceof Node.Not not) {
      return List.of(not.operand());
    } else if (node instanceof Node.And and) {
      return and.operands();
    } else if (node instanceof Node.Or or) {
      return or.operands();
    } else if (node instanceof Node.Implies implies) {
      return List.of(implies.premise(), implies.conclusion());
    }
    return node instanceof Node.Iff iff ? List.of(iff.left(), iff.right()) : List.of();
  }

  /**
   * Returns the parts of the given type at any depth, the tree itself included, each once, in
   * order.
   */
  public static <T> List<T> find(Object tree, Class<T> type) {
    List<T> found = new ArrayList<>();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> work = new ArrayDeque<>(List.of(tree));
    while (!work.isEmpty()) {
      Object next = work.pop();
      List<?> parts = parts(next);
      // A leaf that is not wanted need not be remembered, and most parts are such.
      if ((!parts.isEmpty() || type.isInstance(next)) && seen.add(next)) {
        if (type.isInstance(next)) {
          found.add(type.cast(next));
        }
        for (int i = parts.size() - 1; i >= 0; i--) {
          work.push(parts.get(i));
        }
      }
    }
    return found;
  }

  /**
   * Returns the parts of the given type in the trees, and in all the definitions that they build
   * on.
   */
  public static <T> List<T> findDeep(List<?> trees, Class<T> type) {
    List<Definition> used = trees.stream().flatMap(tree -> uses(tree).stream()).toList();
    return Stream.concat(trees.stream(), Components.reach(used, Walk::uses).stream())
        .flatMap(tree -> find(tree, type).stream())
        .toList();
  }

  /** Returns the domain that the imported schemas and embedded queries under the trees call for. */
  public static Domain domain(List<?> trees) {
    Domain domain = Domain.GRAPHS;
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Deque<Object> work = new ArrayDeque<>(trees); !work.isEmpty(); ) {
      Object next = work.pop();
      if (next instanceof Reference use) {
        work.push(use.definition() instanceof Definition.OfSchema ? use.block() : use.definition());
      } else if (next instanceof Definition.OfImport imported) {
        domain = domain.and(imported.from().language().domain());
      } else if (next instanceof Node.Embedded embedded) {
        domain = domain.and(embedded.language().domain());
      } else if (seen.add(next)) {
        parts(next).forEach(work::push);
      }
    }
    return domain;
  }

  /** Returns where the tree is written, or else where the first of its parts is that knows. */
  public static Position position(Object tree) {
    Position own = tree instanceof Placed placed ? placed.position() : Position.NOWHERE;
    for (Iterator<?> parts = parts(tree).iterator();
        own.equals(Position.NOWHERE) && parts.hasNext(); ) {
      own = position(parts.next());
    }
    return own;
  }

  /** Returns the formula that a name, or a chain of names, of queries stands for. */
  public static Node body(Node node) {
    return node instanceof Node.Use use
            && use.reference().definition() instanceof Definition.OfQuery named
        ? body(named.node())
        : node;
  }

  /** Tells whether a tree has no fixpoint variable. */
  public static boolean isClosed(Object tree) {
    return find(tree, Node.Variable.class).isEmpty();
  }

  /** Returns the definitions that the tree names. */
  public static List<Definition> uses(Object tree) {
    return find(tree, Reference.class).stream().map(Reference::definition).distinct().toList();
  }
}
