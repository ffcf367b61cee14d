package org.gsq.translator.internal.rdf.logic;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.schema.Facts;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Triple;
import org.gsq.translator.internal.rdf.graph.TurtleWriter;
import org.jspecify.annotations.Nullable;

/** The validation report of SHACL, section 3.6. */
public final class ValidationReport {
  private static final String SH = "http://www.w3.org/ns/shacl#";

  /** One result. Its component is a name such as {@code MinCount}. */
  public record Entry(
      RdfTerm focus,
      PropertyPath path,
      @Nullable RdfTerm value,
      RdfTerm shape,
      String component,
      RdfTerm severity,
      List<RdfTerm> messages,
      Prefixes prefixes) {
    public Facts facts() {
      Map<String, String> fields = new LinkedHashMap<>();
      fields.put("focusNode", whole(focus));
      if (path != PropertyPath.Sequence.SELF) {
        Constant plain = path.plain();
        fields.put("resultPath", plain != null ? plain.text() : path.text(Prefixes.NONE));
      }
      if (value != null) {
        fields.put("value", whole(value));
      }
      fields.put("severity", whole(severity));
      fields.put("sourceShape", whole(shape));
      fields.put("component", SH + component + "ConstraintComponent");
      return new Facts(
          ((focus.isBlank() ? "[]" : prefixes.show(focus)) + " " + path.text(prefixes)).strip(),
          Collections.unmodifiableMap(fields),
          this);
    }

    private static String whole(RdfTerm term) {
      return term.isIri() ? term.text() : term.toString();
    }
  }

  private final Set<Triple> triples = new LinkedHashSet<>();
  private int blanks;

  private ValidationReport() {}

  /** Returns the report as Turtle, unless a rule is none of SHACL. */
  static Optional<String> of(List<BrokenRule> broken) {
    ValidationReport writer = new ValidationReport();
    RdfTerm report = writer.typed("ValidationReport");
    writer.add(report, "conforms", RdfTerm.bool(broken.isEmpty()));
    Prefixes prefixes = Prefixes.USUAL;
    for (BrokenRule rule : broken) {
      if (rule.facts() == null || !(rule.facts().own() instanceof Entry entry)) {
        return Optional.empty();
      }
      prefixes = entry.prefixes();
      writer.add(report, "result", writer.result(entry));
    }
    return Optional.of(new TurtleWriter(RdfGraph.of(writer.triples), prefixes, List.of()).text());
  }

  private RdfTerm blank() {
    return RdfTerm.blank("r" + blanks++, "");
  }

  private RdfTerm typed(String name) {
    RdfTerm node = blank();
    triples.add(new Triple(node, Rdf.TYPE, RdfTerm.iri(SH + name)));
    return node;
  }

  private void add(RdfTerm subject, String name, RdfTerm object) {
    triples.add(new Triple(subject, Constant.symbol(SH + name), object));
  }

  private RdfTerm result(Entry entry) {
    RdfTerm result = typed("ValidationResult");
    add(result, "focusNode", entry.focus());
    if (entry.path() != PropertyPath.Sequence.SELF) {
      add(result, "resultPath", path(entry.path()));
    }
    if (entry.value() != null) {
      add(result, "value", entry.value());
    }
    add(result, "resultSeverity", entry.severity());
    add(
        result,
        "sourceConstraintComponent",
        RdfTerm.iri(SH + entry.component() + "ConstraintComponent"));
    add(result, "sourceShape", entry.shape());
    entry.messages().forEach(message -> add(result, "resultMessage", message));
    return result;
  }

  private RdfTerm path(PropertyPath path) {
    if (path instanceof PropertyPath.Link link && link.forward()) {
      return RdfTerm.iri(link.predicate().text());
    } else if (path instanceof PropertyPath.Sequence) {
      return list(path.parts());
    }
    RdfTerm node = blank();
    if (path instanceof PropertyPath.Repeat repeat) {
      add(
          node,
          !repeat.unbounded()
              ? "zeroOrOnePath"
              : repeat.optional() ? "zeroOrMorePath" : "oneOrMorePath",
          path(repeat.body()));
    } else if (path instanceof PropertyPath.Alternative) {
      add(node, "alternativePath", list(path.parts()));
    } else {
      add(node, "inversePath", path(path.inverse()));
    }
    return node;
  }

  private RdfTerm list(List<PropertyPath> parts) {
    RdfTerm rest = Rdf.NIL;
    for (int i = parts.size() - 1; i >= 0; i--) {
      RdfTerm cell = blank();
      triples.add(new Triple(cell, Rdf.FIRST, path(parts.get(i))));
      triples.add(new Triple(cell, Rdf.REST, rest));
      rest = cell;
    }
    return rest;
  }
}
