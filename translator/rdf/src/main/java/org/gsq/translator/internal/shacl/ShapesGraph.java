package org.gsq.translator.internal.shacl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.SchemaFile;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.shacl.ShapeValidator.Failure;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of one or more files. As a schema it is all of them with their targets, or one shape
 * for the node at the root.
 */
final class ShapesGraph implements SchemaFile {
  final List<ShaclShape> all;
  final Prefixes prefixes;
  final List<Unchecked> unchecked;
  final Position position;
  private final Map<Constraint, Origin> origins = new ConcurrentHashMap<>();

  ShapesGraph(Source text, @Nullable Path file, ImportOptions options) {
    ShapeReader reader = new ShapeReader(new ShapeFiles(text, file, options));
    this.all = List.copyOf(reader.shapes.values());
    this.prefixes = reader.files.prefixes;
    this.position = new Position(text, 0);
    // No target leads to a shape that selects by other means, so it would go unseen.
    this.unchecked =
        Stream.concat(
                reader.unchecked.stream(),
                all.stream()
                    .flatMap(shape -> shape.unchecked.stream())
                    .filter(constraint -> constraint.keyword().endsWith(":target")))
            .toList();
    allUnchecked()
        .forEach(
            constraint ->
                options.warnings.accept(
                    new Remark(constraint.position(), constraint.kind(), warning(constraint))));
  }

  static String warning(Unchecked constraint) {
    return constraint.kind().equals("misspelt-keyword")
        ? "'" + Quoting.escaped(constraint.keyword()) + "' means nothing: " + constraint.reason()
        : constraint.warning();
  }

  List<Unchecked> allUnchecked() {
    return Stream.concat(
            unchecked.stream(), all.stream().flatMap(shape -> shape.unchecked.stream()))
        .distinct()
        .sorted(Comparator.comparingInt(constraint -> constraint.position().offset()))
        .toList();
  }

  @Override
  public boolean holdsSchemas() {
    return !all.isEmpty();
  }

  @Override
  public ImportedSchema schema(String fragment) {
    if (all.isEmpty()) {
      throw new InputError(
          position.file(),
          "a schema must stand here, but this RDF has no SHACL shapes"
              + unchecked.stream()
                  .findFirst()
                  .map(first -> "; at line " + first.position().line() + ", " + warning(first))
                  .orElse(""));
    }
    return new Part(fragment.isEmpty() ? null : named(fragment));
  }

  private ShaclShape named(String name) {
    String iri = prefixes.expand(name).orElse(StringUtils.strip(name, "<>"));
    List<ShaclShape> named = all.stream().filter(shape -> shape.term.isIri()).toList();
    List<ShaclShape> found = named.stream().filter(shape -> shape.term.text().equals(iri)).toList();
    found =
        !found.isEmpty()
            ? found
            : named.stream()
                .filter(shape -> Prefixes.localName(shape.term.text()).equals(name))
                .toList();
    if (found.size() != 1) {
      throw new InputError(
          position.file(),
          found.isEmpty()
              ? "there is no shape "
                  + Quoting.string(name)
                  + Spelling.hint(
                      name,
                      named.stream()
                          .map(
                              shape ->
                                  name.contains(":")
                                      ? shape.title
                                      : Prefixes.localName(shape.term.text()))
                          .toList())
              : "several shapes are called "
                  + Quoting.string(name)
                  + ": "
                  + found.stream().map(shape -> shape.title).collect(Collectors.joining(", ")));
    }
    return found.get(0);
  }

  /** Returns the origin of a constraint's rules. What is wrong is found by validating the node. */
  Origin origin(Constraint constraint) {
    return origins.computeIfAbsent(
        constraint,
        key ->
            new Origin(
                    "sh:" + constraint.component.parameter,
                    constraint.position,
                    constraint::title,
                    (graph, node, edge) ->
                        inspect(constraint, graph, node, edge, FailureText::problem))
                .inspectedBy(
                    (graph, node, edge) ->
                        inspect(constraint, graph, node, edge, FailureText::facts))
                .captioned(
                    () ->
                        (constraint.shape.hasPath()
                                ? constraint.shape.path.text(prefixes) + " "
                                : "")
                            + (constraint.component == Component.PROPERTY
                                ? "sh:property"
                                : constraint.text))
                .forTheRest(constraint.component == Component.CLOSED, false)
                .knownAs(() -> constraint.title() + " " + twinsBefore(constraint)));
  }

  /**
   * Shapes without names can have constraints that read alike, and only their order tells those
   * apart.
   */
  private long twinsBefore(Constraint constraint) {
    return all.stream()
        .filter(shape -> shape.title.equals(constraint.shape.title))
        .flatMap(shape -> shape.constraints.stream())
        .takeWhile(other -> other != constraint)
        .filter(other -> other.text.equals(constraint.text))
        .count();
  }

  private <T> T inspect(
      Constraint constraint,
      DataGraph view,
      int node,
      int edge,
      BiFunction<FailureText, Failure, T> reading) {
    RdfData data = RdfData.of(view);
    RdfNode at = data.node(node);
    ShapeValidator validator = new ShapeValidator(data.graph());
    List<Failure> failures = new ArrayList<>();
    // A rule about options is told at the value, and any other at the focus node.
    boolean atValue =
        constraint.component == Component.OR
            && constraint.shape.path.plain() != null
            && constraint.shapes.stream()
                .anyMatch(option -> option.hasPath() || !option.uses().isEmpty());
    for (RdfNode focus :
        atValue ? constraint.shape.path.inverse().from(at, data.graph()) : List.of(at)) {
      validator.check(constraint, focus, failures::add);
    }
    Failure failure =
        failures.stream()
            .filter(
                own ->
                    edge >= 0
                        ? view.label(edge).equals(own.path().plain())
                        : !atValue || at.equals(own.value()))
            .findFirst()
            .orElse(new Failure(constraint, at, constraint.shape.path, at));
    return reading.apply(
        new FailureText(data.graph(), data.prefixes().and(prefixes), validator), failure);
  }

  private final class Part implements ImportedSchema {
    private final @Nullable ShaclShape shape;

    Part(@Nullable ShaclShape shape) {
      this.shape = shape;
    }

    @Override
    public SchemaNode lower(Formulas formulas) {
      ShapeLowering lowering =
          formulas.shared(
              ShapesGraph.this,
              ShapeLowering.class,
              () -> new ShapeLowering(ShapesGraph.this, formulas));
      if (shape == null) {
        return lowering.root();
      }
      lowering.rdf.showFocus();
      return lowering.node(shape);
    }

    @Override
    public Optional<Remark> suspicion() {
      return shape != null || all.stream().anyMatch(any -> !any.targets.isEmpty())
          ? Optional.empty()
          : Optional.of(
              new Remark(
                  position,
                  "no-schema",
                  "no shape here has a target, so every graph conforms; name one shape after a #"));
    }

    @Override
    public Optional<List<Remark>> lint(Supplier<Budget> budgets) {
      return Optional.of(
          new ShapeLint(ShapesGraph.this, budgets)
              .run(shape == null ? all : Components.reach(List.of(shape), ShaclShape::uses)));
    }

    @Override
    public Optional<Validator> validator() {
      return Optional.of(this::validate);
    }

    /** One shape is applied to the focus node if the data has one, and else to its own targets. */
    private List<BrokenRule> validate(DataGraph graph, int limit) {
      RdfData data = RdfData.of(graph);
      boolean focused = shape != null && data.hasFocus();
      if (shape != null && !focused && shape.targets.isEmpty()) {
        throw shape.position.error(
            shape.title
                + " has no target, so the data needs a root that is its focus node; --root names one");
      }
      ShapeValidator validator = new ShapeValidator(data.graph());
      List<Failure> failures = new ArrayList<>();
      for (ShaclShape each : shape == null ? all : List.of(shape)) {
        Set<RdfNode> nodes = new LinkedHashSet<>(focused ? List.of(data.focus()) : List.of());
        each.targets.stream()
            .filter(target -> !focused)
            .forEach(target -> nodes.addAll(target.select(data.graph())));
        for (Iterator<RdfNode> rest = nodes.iterator();
            rest.hasNext() && failures.size() < limit; ) {
          validator.check(
              each, rest.next(), failure -> failures.add(failure) && failures.size() < limit);
        }
      }
      FailureText text = new FailureText(data.graph(), data.prefixes().and(prefixes), validator);
      return failures.stream()
          .sorted(Comparator.comparingInt(FailureText::line))
          .map(
              failure ->
                  new BrokenRule(
                      Stream.ofNullable(failure.path().plain()).toList(),
                      FailureText.line(failure),
                      text.problem(failure),
                      origin(failure.constraint()),
                      null,
                      text.facts(failure)))
          .toList();
    }
  }
}
