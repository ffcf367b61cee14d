package org.gsq.translator.internal.shacl;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.translator.internal.rdf.RdfReader;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Triple;
import org.jspecify.annotations.Nullable;

/** The triples of the files that make a shapes graph, each with its place. */
final class ShapeFiles {
  /** A triple, with the place of its predicate. */
  record Statement(RdfTerm subject, String predicate, RdfTerm object, Position position) {}

  private static final String IMPORTS = "http://www.w3.org/2002/07/owl#imports";
  private static final String ONTOLOGY = "http://www.w3.org/2002/07/owl#Ontology";

  final Map<RdfTerm, List<Statement>> bySubject = new LinkedHashMap<>();
  final List<Statement> unresolved = new ArrayList<>();
  Prefixes prefixes = Prefixes.NONE;

  private final ImportOptions options;
  private final Set<String> read = new HashSet<>();
  private final Set<Triple> known = new HashSet<>();

  ShapeFiles(Source text, @Nullable Path file, ImportOptions options) {
    this.options = options;
    List<Statement> imports = add(text, file == null ? "pipe:/" : uri(file));
    for (Path companion : options.companions) {
      imports.addAll(add(companion));
    }
    for (int i = 0; i < imports.size(); i++) {
      String iri = imports.get(i).object().text();
      if (!read.contains(StringUtils.stripEnd(iri, "#/"))
          && !iri.startsWith(StringUtils.chop(ShaclTerms.NAMESPACE))) {
        Optional<String> given = options.resolver.apply(iri);
        Optional<Path> found = given.isPresent() ? Optional.empty() : find(iri);
        read.add(StringUtils.stripEnd(iri, "#/"));
        given.ifPresent(own -> imports.addAll(add(new Source(iri, own), iri)));
        found.ifPresent(path -> imports.addAll(add(path)));
        if (given.isEmpty() && found.isEmpty()) {
          unresolved.add(imports.get(i));
        }
      }
    }
    prefixes = prefixes.and(Prefixes.USUAL);
  }

  private static String uri(Path file) {
    return file.toAbsolutePath().normalize().toUri().toString();
  }

  private List<Statement> add(Path file) {
    if (read.contains("read " + uri(file))) {
      return List.of();
    }
    options.listener.accept(file);
    return add(options.files.read(file), uri(file));
  }

  /** Adds a file, and returns its imports. */
  private List<Statement> add(Source source, String base) {
    read.add("read " + base);
    RdfReader.Located located = RdfReader.read(source, base);
    RdfData data = located.data();
    prefixes = prefixes.and(data.prefixes());
    List<Statement> imports = new ArrayList<>();
    for (RdfNode subject : data.graph().subjects()) {
      for (int i = 0; i < subject.size(); i++) {
        Statement triple =
            new Statement(
                subject.term(),
                subject.predicate(i).text(),
                subject.object(i).term(),
                located.places().apply(subject.line(i)));
        if (known.add(new Triple(triple.subject(), subject.predicate(i), triple.object()))) {
          bySubject.computeIfAbsent(subject.term(), key -> new ArrayList<>()).add(triple);
        }
        if (triple.predicate().equals(IMPORTS) && triple.object().isIri()) {
          imports.add(triple);
        } else if (triple.object().equals(RdfTerm.iri(ONTOLOGY))) {
          read.add(StringUtils.stripEnd(subject.term().text(), "#/"));
        }
      }
    }
    return imports;
  }

  /**
   * A mapping may name the file itself, or a folder in which it has an extension that its IRI
   * lacks.
   */
  private Optional<Path> find(String iri) {
    String plain = StringUtils.stripEnd(iri, "#");
    List<String> names = new ArrayList<>();
    for (Map<String, Path> folders : List.of(options.overrides, options.mappings)) {
      folders.keySet().stream()
          .filter(iri::startsWith)
          .sorted(Comparator.reverseOrder())
          .forEach(
              start ->
                  names.add(
                      folders.get(start) + "/" + StringUtils.substring(plain, start.length())));
    }
    if (plain.startsWith("file:")) {
      names.add(
          URLDecoder.decode(
              plain.replaceFirst("^file:/*", "/").replace("+", "%2B"), StandardCharsets.UTF_8));
    }
    return names.stream()
        .filter(name -> name.indexOf(0) < 0)
        .map(name -> StringUtils.stripEnd(name, "/"))
        .flatMap(name -> Stream.of("", ".ttl", ".rdf", ".nt").map(name::concat))
        .map(Path::of)
        .filter(options.files::isFile)
        .findFirst();
  }

  List<Statement> about(RdfTerm subject) {
    return bySubject.getOrDefault(subject, List.of());
  }

  List<Statement> about(RdfTerm subject, String predicate) {
    return about(subject).stream().filter(triple -> triple.predicate().equals(predicate)).toList();
  }

  /** Returns the triples with a property of SHACL. */
  List<Statement> sh(RdfTerm subject, String name) {
    return about(subject, ShaclTerms.NAMESPACE + name);
  }

  Stream<Statement> all() {
    return bySubject.values().stream().flatMap(List::stream);
  }

  /** Tells whether something is an instance of a class, or of a subclass. */
  boolean isA(RdfTerm subject, String type) {
    Function<List<Statement>, List<RdfTerm>> objects =
        triples -> triples.stream().map(Statement::object).toList();
    return Components.reach(
            objects.apply(about(subject, Rdf.TYPE.text())),
            below -> objects.apply(about(below, Rdf.SUBCLASS_OF.text())))
        .contains(RdfTerm.iri(type));
  }

  /** Returns the members of the list that is the object of a triple. */
  List<RdfTerm> list(Statement owner) {
    List<RdfTerm> members = new ArrayList<>();
    Set<RdfTerm> cells = new HashSet<>();
    for (RdfTerm cell = owner.object(); !cell.equals(Rdf.NIL); ) {
      List<Statement> first = about(cell, Rdf.FIRST.text());
      List<Statement> rest = about(cell, Rdf.REST.text());
      if (first.size() != 1 || rest.size() != 1 || !cells.add(cell)) {
        throw wrong(owner, "a list, in parentheses");
      }
      members.add(first.get(0).object());
      cell = rest.get(0).object();
    }
    return members;
  }

  InputError wrong(Statement triple, String expected) {
    return triple
        .position()
        .error(
            prefixes.show(triple.predicate())
                + " takes "
                + expected
                + (triple.object().isBlank()
                    ? ""
                    : ", but this is " + Quoting.brief(prefixes.show(triple.object()))));
  }
}
