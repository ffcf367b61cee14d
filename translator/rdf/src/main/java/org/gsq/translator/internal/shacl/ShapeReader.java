package org.gsq.translator.internal.shacl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.gsq.translator.internal.shacl.ShapeFiles.Statement;

/** Reads the shapes of a shapes graph, and notes what it has beyond SHACL Core. */
final class ShapeReader {
  private static final Set<String> TARGETS =
      Set.of("targetNode", "targetClass", "targetSubjectsOf", "targetObjectsOf");
  private static final int MAX_PATH_DEPTH = 200;

  final ShapeFiles files;
  final Map<RdfTerm, ShaclShape> shapes = new LinkedHashMap<>();

  /** What is not enforced, and belongs to no shape. */
  final List<Unchecked> unchecked = new ArrayList<>();

  private final Deque<ShaclShape> unread = new ArrayDeque<>();
  private final Map<RdfTerm, List<RdfTerm>> parents = new HashMap<>();
  private final Set<String> customParameters = new HashSet<>();

  ShapeReader(ShapeFiles files) {
    this.files = files;
    files.all().forEach(this::survey);
    files.bySubject.forEach(
        (subject, triples) -> {
          if (isDeclared(subject, triples) && (subject.isIri() || !parents.containsKey(subject))) {
            shape(subject, triples.get(0), "");
          }
        });
    List<InputError> errors = new ArrayList<>();
    while (!unread.isEmpty()) {
      try {
        read(unread.remove());
      } catch (InputError e) {
        errors.add(e);
      }
    }
    InputError.throwAll(errors);
    int cycles = 0;
    for (List<ShaclShape> component : Components.of(shapes.values(), ShaclShape::uses)) {
      int cycle =
          component.size() > 1 || component.get(0).uses().contains(component.get(0)) ? ++cycles : 0;
      component.forEach(shape -> shape.cycle = cycle);
    }
    files.all().forEach(this::noteMisspelt);
    files.unresolved.forEach(
        triple ->
            unchecked.add(
                unchecked(
                    triple,
                    "import",
                    "owl:imports " + show(triple.object()),
                    "it is never fetched; --map says where its file is",
                    triple.object().text())));
    files
        .all()
        .filter(triple -> ShaclTerms.nameOf(triple.predicate()).equals("entailment"))
        .forEach(triple -> unchecked.add(beyondCore(triple)));
  }

  private void survey(Statement triple) {
    String name = ShaclTerms.nameOf(triple.predicate());
    if (name.matches("property|node|not|qualifiedValueShape|parameter")
        || triple.predicate().equals(Rdf.FIRST.text())) {
      parents.computeIfAbsent(triple.object(), key -> new ArrayList<>()).add(triple.subject());
    }
    if (name.equals("parameter")) {
      files.sh(triple.object(), "path").stream()
          .map(path -> path.object().text())
          .filter(iri -> ShaclTerms.nameOf(iri).isEmpty())
          .forEach(customParameters::add);
    }
    if (TARGETS.contains(name)) {
      shape(triple.subject(), triple, "");
    }
  }

  private boolean isDeclared(RdfTerm subject, List<Statement> triples) {
    return files.isA(subject, ShaclTerms.NAMESPACE + "NodeShape")
        || files.isA(subject, ShaclTerms.NAMESPACE + "PropertyShape")
        || triples.stream()
            .map(triple -> ShaclTerms.nameOf(triple.predicate()))
            .anyMatch(
                name ->
                    name.matches("target|sparql")
                        || (subject.isIri()
                            && Component.of(name) != null
                            && files.sh(subject, "optional").isEmpty()));
  }

  String show(RdfTerm term) {
    return term.isBlank() ? "[...]" : files.prefixes.show(term);
  }

  /** Returns the shape for a term, which a triple names within a shape of some title. */
  ShaclShape shape(RdfTerm term, Statement use, String owner) {
    if (term.isLiteral()) {
      throw files.wrong(use, "a shape");
    }
    return shapes.computeIfAbsent(
        term,
        key -> {
          List<Statement> own = files.about(term);
          ShaclShape shape = new ShaclShape(term, (own.isEmpty() ? use : own.get(0)).position());
          shape.title = term.isIri() ? show(term) : owner;
          unread.add(shape);
          if (own.isEmpty() && term.isIri()) {
            shape.unchecked.add(
                unchecked(
                    use,
                    "import",
                    show(term),
                    "no file defines this shape, so everything meets it",
                    term.text()));
          }
          return shape;
        });
  }

  boolean isSet(RdfTerm subject, String name) {
    for (Statement triple : files.sh(subject, name)) {
      if (Xsd.truth(triple.object()) == null) {
        throw files.wrong(triple, "true or false");
      }
    }
    return files.sh(subject, name).stream()
        .anyMatch(triple -> triple.object().equals(RdfTerm.bool(true)));
  }

  List<RdfTerm> parents(RdfTerm shape) {
    return parents.getOrDefault(shape, List.of());
  }

  private void read(ShaclShape shape) {
    List<Statement> paths = files.sh(shape.term, "path");
    if (paths.size() > 1) {
      throw paths.get(1).position().error("a shape has just one sh:path");
    } else if (paths.size() == 1) {
      shape.path = path(paths.get(0).object(), paths.get(0), 0);
      shape.title =
          shape.term.isIri()
              ? shape.title
              : shape.path.text(files.prefixes)
                  + (shape.title.isEmpty() ? "" : " in " + shape.title);
    }
    files.sh(shape.term, "severity").forEach(triple -> shape.severity = triple.object());
    shape.messages = files.sh(shape.term, "message").stream().map(Statement::object).toList();
    if (isSet(shape.term, "deactivated")) {
      return;
    }
    for (Statement triple : files.about(shape.term)) {
      String name = ShaclTerms.nameOf(triple.predicate());
      Component component = Component.of(name);
      if (component != null) {
        new ConstraintReader(this, shape, component, triple).read();
      } else if (TARGETS.contains(name)) {
        if (name.equals("targetNode") ? triple.object().isBlank() : !triple.object().isIri()) {
          throw files.wrong(triple, name.equals("targetNode") ? "an IRI or a literal" : "an IRI");
        }
        shape.targets.add(
            new ShaclShape.Target(
                name,
                triple.object(),
                triple.position(),
                "sh:" + name + " " + show(triple.object())));
      } else if (ShaclTerms.BEYOND_CORE.contains(name)
          || customParameters.contains(triple.predicate())) {
        shape.unchecked.add(beyondCore(triple));
      } else if (name.equals("qualifiedValueShape")
          && files.sh(shape.term, "qualifiedMinCount").isEmpty()
          && files.sh(shape.term, "qualifiedMaxCount").isEmpty()) {
        ignore(
            shape, triple, "it has no effect without sh:qualifiedMinCount or sh:qualifiedMaxCount");
      }
    }
    if (shape.term.isIri()
        && (files.isA(shape.term, Rdf.SCHEMA + "Class")
            || files.isA(shape.term, "http://www.w3.org/2002/07/owl#Class"))
        && (files.isA(shape.term, ShaclTerms.NAMESPACE + "NodeShape")
            || files.isA(shape.term, ShaclTerms.NAMESPACE + "PropertyShape"))) {
      shape.targets.add(
          new ShaclShape.Target(
              "targetClass", shape.term, shape.position, "the class " + shape.title));
    }
  }

  private PropertyPath path(RdfTerm term, Statement use, int depth) {
    if (term.isIri()) {
      return new PropertyPath.Link(Constant.symbol(term.text()), true);
    } else if (depth > MAX_PATH_DEPTH) {
      throw use.position().error("this path contains itself, or nests too deeply");
    }
    Function<Statement, List<PropertyPath>> parts =
        list -> files.list(list).stream().map(part -> path(part, use, depth + 1)).toList();
    if (!files.about(term, Rdf.FIRST.text()).isEmpty()) {
      return new PropertyPath.Sequence(
          parts.apply(new Statement(term, use.predicate(), term, use.position())));
    }
    for (Statement triple : files.about(term)) {
      String name = ShaclTerms.nameOf(triple.predicate());
      if (name.equals("alternativePath")) {
        return new PropertyPath.Alternative(parts.apply(triple));
      } else if (name.equals("inversePath")) {
        return path(triple.object(), triple, depth + 1).inverse();
      } else if (name.matches("(zeroOrMore|oneOrMore|zeroOrOne)Path")) {
        return new PropertyPath.Repeat(
            path(triple.object(), triple, depth + 1),
            name.startsWith("zero"),
            name.contains("More"));
      }
    }
    throw files.wrong(
        use, "an IRI, a list of paths, or a node with a property such as sh:inversePath");
  }

  void ignore(ShaclShape shape, Statement triple, String reason) {
    shape.unchecked.add(
        unchecked(
            triple,
            "ignored-keyword",
            files.prefixes.show(triple.predicate()) + " " + show(triple.object()),
            reason,
            content(triple)));
  }

  private Unchecked beyondCore(Statement triple) {
    return unchecked(
        triple,
        "shacl-sparql",
        files.prefixes.show(triple.predicate()) + " " + show(triple.object()),
        "it lies beyond SHACL Core",
        content(triple));
  }

  /** Returns the texts behind a triple, as far as they can bear on the data. */
  private String content(Statement triple) {
    Stream<Statement> behind =
        Components.reach(
            List.of(triple),
            next ->
                next.object().isBlank() || next == triple ? files.about(next.object()) : List.of())
            .stream();
    return behind
        .filter(next -> !next.predicate().matches(".*#(message|label|comment|name|description)"))
        .map(
            next ->
                next.predicate()
                    + " "
                    + (next.object().isBlank()
                        ? ""
                        : StringUtils.normalizeSpace(next.object().text())))
        .sorted()
        .toList()
        .toString();
  }

  private void noteMisspelt(Statement triple) {
    ShaclShape shape = shapes.get(triple.subject());
    List<Unchecked> list = shape == null ? unchecked : shape.unchecked;
    ShaclTerms.flaw(triple.predicate())
        .ifPresent(
            reason ->
                list.add(
                    unchecked(
                        triple,
                        "misspelt-keyword",
                        files.prefixes.show(triple.predicate()) + " " + show(triple.object()),
                        reason,
                        triple.predicate() + triple.object().text())));
    if (triple.object().isIri()) {
      ShaclTerms.flaw(triple.object().text())
          .ifPresent(
              reason ->
                  list.add(
                      new Unchecked(
                          triple.position(),
                          "misspelt-keyword",
                          show(triple.object()),
                          show(triple.object()),
                          reason,
                          true,
                          triple.object()::text)));
    }
  }

  private Unchecked unchecked(
      Statement triple, String kind, String text, String reason, String content) {
    return new Unchecked(
        triple.position(),
        kind,
        kind.equals("import") ? text : files.prefixes.show(triple.predicate()),
        text,
        reason,
        true,
        () -> content);
  }
}
