package org.gsq.translator.internal.owl;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.internal.service.algebra.SchemaAlgebra;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.internal.service.export.ExportContents;
import org.gsq.internal.service.oracle.Oracle;
import org.gsq.internal.service.oracle.Taxonomy;
import org.semanticweb.owlapi.model.AddOntologyAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;

/**
 * The ontology that an ontologist would write: classes for schema nodes and queries, properties for
 * fields, and the hierarchy that the solver has proved. Each class says what was left out of it.
 */
final class DirectOntology {
  private static final Duration PER_QUESTION = Duration.ofSeconds(5);

  private final ExportContents contents;
  private final OntologyDraft draft;
  private final OWLDataFactory owl;
  private final OWLAnnotationProperty notExpressed;
  private final DirectRestrictions restrictions;
  private final Printer printer;
  private final Domain domain;
  private final Compiler compiler = Compiler.forWriting();
  private final Map<OWLClass, Formula> subjects = new LinkedHashMap<>();
  private final Map<Vertex, OWLClass> classes = new HashMap<>();
  private final Deque<Vertex> undefined = new ArrayDeque<>();

  /** Formulas come after the fields, which tell what kind each property is. */
  private final List<Runnable> later = new ArrayList<>();

  private DirectOntology(ExportContents contents) {
    this.contents = contents;
    this.draft = new OntologyDraft(contents.namespace());
    this.owl = draft.owl;
    this.notExpressed = draft.declare(owl.getOWLAnnotationProperty(draft.iri("notExpressed")));
    this.restrictions = new DirectRestrictions(draft);
    this.printer = new Printer(contents.trees());
    this.domain = Walk.domain(printer.definitions());
  }

  static OWLOntology build(ExportContents contents) {
    return new DirectOntology(contents).build();
  }

  private OWLOntology build() {
    draft.label(notExpressed, "not expressed");
    SchemaAlgebra algebra = new SchemaAlgebra(domain, Budget.current());
    List<String> skipped = new ArrayList<>();
    for (Definition definition : printer.definitions()) {
      String name = printer.nameOf(definition);
      if (definition instanceof Definition.OfQuery query) {
        OWLClass own = subject(name, printer.print(query), compiler.node(query.node()));
        later.add(() -> require(own, query.node(), true));
      } else if (definition instanceof Definition.OfSchema schema) {
        for (String node : schema.nodes().keySet()) {
          boolean root = node.equals(schema.rootName());
          Reference use = Reference.to(schema, node);
          adopt(
              algebra.verticesAsWritten(use),
              subject(
                  root ? name : name + "." + node,
                  printer.print(schema, node),
                  compiler.schemaNode(use).formula()));
        }
      } else if (definition instanceof Definition.OfImport imported) {
        Reference use = Reference.to(imported, null);
        OWLClass own = subject(name, printer.print(imported), compiler.schemaNode(use).formula());
        adopt(algebra.vertices(use), own);
        compiler.importedNodes(use).stream()
            .flatMap(node -> node.unchecked().stream())
            .map(Unchecked::text)
            .distinct()
            .forEach(text -> omit(own, text + ", which is not checked"));
      } else if (definition instanceof Definition.OfGraph) {
        skipped.add("the graph " + name);
      }
      while (!undefined.isEmpty()) {
        define(undefined.remove(), name);
      }
    }
    later.forEach(Runnable::run);
    Optional<String> doubt = addHierarchy();
    if (!contents.claims().isEmpty()
        || !contents.questions().isEmpty()
        || contents.assumption() != Node.TRUE) {
      skipped.add("assertions, questions and assumptions; the reified style has them");
    }
    doubt.ifPresent(reason -> skipped.add("perhaps some subclass axioms: " + reason));
    OWLOntology ontology = draft.ontology();
    skipped.forEach(
        text ->
            ontology.applyChange(
                new AddOntologyAnnotation(
                    ontology, owl.getOWLAnnotation(notExpressed, owl.getOWLLiteral(text)))));
    return ontology;
  }

  private OWLClass subject(String name, String source, Formula formula) {
    OWLClass own = draft.describe(draft.newClass(name), name, source);
    subjects.put(own, formula);
    if (!formula.operands().isEmpty()) {
      restrictions.named.putIfAbsent(formula, own);
    }
    return own;
  }

  private void adopt(Vertex vertex, OWLClass own) {
    if (!vertex.isBuiltIn() && classes.putIfAbsent(vertex, own) == null) {
      undefined.add(vertex);
    }
  }

  private OWLClass classOf(Vertex vertex, String schema) {
    if (!classes.containsKey(vertex)) {
      String name = schema + "." + vertex.name;
      adopt(vertex, draft.describe(draft.newClass(name), name, "A part of " + schema + "."));
    }
    return classes.getOrDefault(vertex, owl.getOWLThing());
  }

  private void omit(OWLClass owner, String what) {
    draft.annotate(owner, notExpressed, what);
  }

  private void define(Vertex vertex, String schema) {
    OWLClass own = Objects.requireNonNull(classes.get(vertex));
    Map<Constant, List<Vertex>> fields = new LinkedHashMap<>();
    List<Vertex.Arc> wide = new ArrayList<>();
    for (Vertex.Arc arc : vertex.arcs) {
      LabelSet labels = arc.labels().set();
      if (labels.isEnumeration() && labels.minus(LabelSet.SYMBOLS).isNone()) {
        labels
            .exceptions()
            .forEach(
                field -> fields.computeIfAbsent(field, key -> new ArrayList<>()).add(arc.target()));
      } else {
        wide.add(arc);
      }
    }
    List<Vertex.Range> ranges = new ArrayList<>(vertex.ranges);
    fields.forEach(
        (field, targets) -> {
          wide.stream()
              .filter(arc -> arc.labels().set().contains(field))
              .forEach(arc -> targets.add(arc.target()));
          Optional<Vertex.Range> range =
              ranges.stream()
                  .filter(one -> one.labels().set().equals(LabelSet.of(field)))
                  .findFirst();
          range.ifPresent(ranges::remove);
          addField(own, field, targets, range, schema);
        });
    if (wide.stream()
        .noneMatch(arc -> arc.target() == Vertex.ANY && !arc.labels().set().isEnumeration())) {
      omit(own, "that there are no other fields");
    }
    wide.stream()
        .filter(arc -> arc.target() != Vertex.ANY)
        .forEach(
            arc -> omit(own, "the edges with the labels " + printer.print(arc.labels().pred())));
    // No property leads to these, but they are nodes of the schema all the same.
    wide.stream()
        .map(Vertex.Arc::target)
        .filter(target -> !target.isBuiltIn() && target.asValue(true).isEmpty())
        .forEach(target -> classOf(target, schema));
    ranges.forEach(range -> omit(own, "the count of " + printer.print(range.labels().pred())));
    vertex.conditions.forEach(condition -> later.add(() -> require(own, condition, false)));
  }

  /** A field that holds an array becomes a property with the items as its values. */
  private void addField(
      OWLClass own,
      Constant field,
      List<Vertex> given,
      Optional<Vertex.Range> count,
      String schema) {
    List<Vertex> targets = given;
    long min = count.map(Vertex.Range::min).orElse(0L);
    long max = count.map(Vertex.Range::max).orElse(Vertex.UNBOUNDED);
    if (given.size() == 1 && isArray(given.get(0))) {
      Vertex array = given.get(0);
      Optional<Vertex.Range> items =
          array.ranges.stream()
              .filter(range -> range.labels().set().equals(LabelSet.INDEXES))
              .findFirst();
      targets =
          array.arcs.stream()
              .filter(arc -> !arc.labels().set().contains(Constant.ARRAY))
              .map(Vertex.Arc::target)
              .toList();
      // Equal items are one value of a property.
      min = Math.min(1, Math.min(min, items.map(Vertex.Range::min).orElse(0L)));
      max =
          max == 1 || domain.hasUniqueKeys()
              ? items.map(Vertex.Range::max).orElse(Vertex.UNBOUNDED)
              : Vertex.UNBOUNDED;
      restrictions.lists.add(field);
      omit(own, "the order of the items in " + field + ", and their repeats");
      array.conditions.forEach(
          condition -> omit(own, "for " + field + ", " + printer.print(condition)));
    }
    List<LabelSet> scalars =
        targets.stream()
            .flatMap(target -> target.asValue(true).stream())
            .map(LabelFilter::set)
            .toList();
    List<Vertex> others =
        targets.stream().filter(target -> target.asValue(true).isEmpty()).toList();
    if (!scalars.isEmpty() && !others.contains(Vertex.ANY)) {
      Datatypes datatypes = new Datatypes(owl, what -> omit(own, "for " + field + ", " + what));
      draft.subClass(
          own,
          owl.getOWLDataAllValuesFrom(
              restrictions.data(field), datatypes.of(LabelSet.union(scalars))));
    }
    if (!others.isEmpty() && !others.contains(Vertex.ANY)) {
      OWLClassExpression filler =
          draft.or(others.stream().map(target -> classOf(target, schema)).toList());
      draft.subClass(own, owl.getOWLObjectAllValuesFrom(restrictions.object(field), filler));
    }
    boolean mixed =
        !scalars.isEmpty()
            && (!others.isEmpty() || LabelSet.union(scalars).contains(Constant.NULL));
    if (mixed || min > Integer.MAX_VALUE) {
      count.ifPresent(range -> omit(own, "the count of " + field));
    } else {
      boolean literals =
          !scalars.isEmpty() || (others.contains(Vertex.ANY) && restrictions.holdsValues(field));
      restrictions
          .bounds(field, literals, (int) min, max)
          .forEach(bound -> draft.subClass(own, bound));
    }
  }

  private static boolean isArray(Vertex vertex) {
    LabelSet own = LabelSet.INDEXES.or(LabelSet.of(Constant.ARRAY));
    return vertex.arcs.size() > 1
        && vertex.arcs.stream().anyMatch(arc -> arc.labels().set().contains(Constant.ARRAY))
        && vertex.arcs.stream()
            .allMatch(arc -> arc.labels().set().minus(own).isEmpty(Budget.current()));
  }

  /**
   * Adds what can be said of a formula. With {@code defines}, the class is equal to it if all can
   * be.
   */
  private void require(OWLClass own, Node condition, boolean defines) {
    Optional<OWLClassExpression> whole = restrictions.of(compiler.node(condition));
    if (whole.isPresent()) {
      draft.add(
          defines
              ? owl.getOWLEquivalentClassesAxiom(own, whole.get())
              : owl.getOWLSubClassOfAxiom(own, whole.get()));
      return;
    }
    for (Node part : condition instanceof Node.And and ? and.operands() : List.of(condition)) {
      restrictions
          .use(compiler.node(part))
          .filter(known -> !known.equals(own))
          .ifPresentOrElse(
              known -> draft.subClass(own, known), () -> omit(own, printer.print(part)));
    }
  }

  /** Returns why some of the hierarchy may be missing, if so. */
  private Optional<String> addHierarchy() {
    Formulas formulas = compiler.formulas();
    List<OWLClass> order = List.copyOf(subjects.keySet());
    Taxonomy taxonomy =
        Taxonomy.of(
            List.copyOf(subjects.values()),
            new Oracle(formulas, formulas.constant(true), domain, () -> Budget.of(PER_QUESTION)));
    Set<OWLAnnotation> proved =
        Set.of(owl.getRDFSComment("Proved by GSQ, of all " + domain.noun() + "s."));
    for (int group = 0; group < taxonomy.groups().size(); group++) {
      List<OWLClass> members = taxonomy.groups().get(group).stream().map(order::get).toList();
      if (members.size() > 1) {
        draft.add(owl.getOWLEquivalentClassesAxiom(members, proved));
      }
      for (int parent : taxonomy.parents().get(group)) {
        draft.add(
            owl.getOWLSubClassOfAxiom(
                members.get(0), order.get(taxonomy.groups().get(parent).get(0)), proved));
      }
    }
    taxonomy
        .empty()
        .forEach(
            empty ->
                draft.add(
                    owl.getOWLSubClassOfAxiom(order.get(empty), owl.getOWLNothing(), proved)));
    return taxonomy.doubt();
  }
}
