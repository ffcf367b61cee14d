package org.gsq.internal.language.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.language.tree.Scope.Space;
import org.gsq.internal.language.tree.Walk;
import org.jspecify.annotations.Nullable;

/** Collects the references of one text, and links them once all its definitions are known. */
final class Linker {
  private final Scope scope;
  private final List<Runnable> pending = new ArrayList<>();

  /** The references from a schema to its own nodes, which are the only recursion allowed. */
  private final Set<Reference> local = new HashSet<>();

  Linker(Scope scope) {
    this.scope = scope;
  }

  Reference label(String name, Position position) {
    Reference reference = new Reference(name, null, position);
    pending.add(
        () -> {
          Definition definition = scope.names(Space.LABEL).get(name);
          if (definition == null) {
            throw position.error(
                "unknown label '$" + name + "'" + Spelling.hint("$" + name, labelNames()));
          }
          reference.link(definition, null);
        });
    return reference;
  }

  Reference graph(String name, Position position) {
    Reference reference = new Reference(name, null, position);
    pending.add(() -> link(reference, Space.GRAPH, "graph", List.of()));
    return reference;
  }

  Reference formula(
      String name, @Nullable String member, Position position, List<String> variables) {
    Reference reference = new Reference(name, member, position);
    pending.add(
        () ->
            link(
                reference,
                Space.FORMULA,
                member == null ? "query, schema or variable" : "schema",
                variables));
    return reference;
  }

  Reference schema(String name, @Nullable String member, Position position) {
    Reference reference = new Reference(name, member, position);
    pending.add(
        () -> {
          link(reference, Space.FORMULA, "schema", List.of());
          if (reference.definition() instanceof Definition.OfQuery) {
            throw position.error("'" + name + "' is a query, but a schema must stand here");
          }
        });
    return reference;
  }

  void target(Reference reference, Definition.OfSchema owner) {
    if (reference.member() == null && owner.nodes().containsKey(reference.name())) {
      reference.link(owner, reference.name());
      local.add(reference);
      return;
    }
    pending.add(() -> linkTarget(reference, owner));
  }

  private void linkTarget(Reference reference, Definition.OfSchema owner) {
    List<String> nearby = new ArrayList<>(owner.nodes().keySet());
    nearby.add("any");
    nearby.addAll(labelNames());
    link(
        reference, Space.FORMULA, reference.member() == null ? "node or schema" : "schema", nearby);
    if (reference.definition() instanceof Definition.OfQuery) {
      String problem =
          "'%s' is a query, but a target must be a node or a schema; write { _ -> any, require %1$s }";
      throw reference.position().error(problem.formatted(reference.name()));
    }
  }

  private List<String> labelNames() {
    return Stream.concat(
            scope.names(Space.LABEL).keySet().stream().map(label -> "$" + label),
            Arrays.stream(Pred.Builtin.values()).map(Pred.Builtin::spelling))
        .toList();
  }

  private void link(Reference reference, Space space, String what, List<String> nearby) {
    String name = reference.name();
    String member = reference.member();
    Definition definition = scope.names(space).get(name);
    if (definition == null) {
      List<String> known = new ArrayList<>(scope.names(space).keySet());
      known.addAll(nearby);
      String hint =
          scope.names(Space.GRAPH).containsKey(name)
              ? "; it is a graph, which only satisfies(...) takes"
              : Spelling.hint(name, known);
      hint =
          hint.isEmpty() && what.endsWith("variable")
              ? "; to test for a field, write some(" + name + ")"
              : hint;
      throw reference.position().error("unknown " + what + " '" + name + "'" + hint);
    } else if (member != null) {
      if (!(definition instanceof Definition.OfSchema schema)) {
        throw reference
            .position()
            .error("'" + name + "' is no GSQ schema, so it has no node '" + member + "'");
      } else if (!schema.nodes().containsKey(member)) {
        String hint = Spelling.hint(member, schema.nodes().keySet());
        throw reference
            .position()
            .error("the schema '" + name + "' has no node '" + member + "'" + hint);
      }
    }
    reference.link(definition, member);
  }

  void linkAll(Tokens in) {
    for (Runnable step : pending) {
      try {
        step.run();
      } catch (InputError e) {
        in.note(e);
      }
    }
    in.requireAllKnown();
  }

  /** Refuses definitions that refer to themselves, directly or through others. */
  void rejectCycles(List<Definition> definitions) {
    Set<Definition> unchecked = new HashSet<>(definitions);
    definitions.forEach(definition -> visit(definition, unchecked, new LinkedHashSet<>()));
  }

  private void visit(Definition definition, Set<Definition> unchecked, Set<Definition> path) {
    if (!unchecked.remove(definition)) {
      return;
    }
    path.add(definition);
    for (Reference reference : Walk.find(definition, Reference.class)) {
      Definition used = reference.definition();
      if (path.contains(used) && !local.contains(reference)) {
        String cycle =
            path.stream()
                    .dropWhile(step -> step != used)
                    .map(step -> step.name() + " -> ")
                    .collect(Collectors.joining())
                + used.name();
        String problem =
            "'%s' refers to itself (%s); write recursion with mu, nu, or the bare node names of one schema";
        throw reference.position().error(problem.formatted(used.name(), cycle));
      } else if (path.size() > Limits.NESTING) {
        throw reference
            .position()
            .error("definitions build on one another more than " + Limits.NESTING + " levels deep");
      }
      visit(used, unchecked, path);
    }
    path.remove(definition);
  }
}
