package org.gsq.translator.internal.owl;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.lang3.EnumUtils;
import org.gsq.internal.service.export.ExportContents;
import org.gsq.internal.service.export.Exporter;
import org.gsq.internal.service.export.NamedHierarchy;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.ManchesterSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.PrefixDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.io.StringDocumentTarget;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.OWLOntologyStorageException;

/** Writes an export in one of the syntaxes of OWL. */
public final class OwlWriter implements Exporter {
  private enum Style {
    RDF_XML,
    TURTLE,
    FUNCTIONAL,
    MANCHESTER,
    OWL_XML
  }

  @Override
  public Set<String> formats() {
    return EnumUtils.getEnumMap(Style.class).keySet();
  }

  @Override
  public String write(ExportContents contents, String format) {
    return text(OntologyBuilder.build(contents), Style.valueOf(format));
  }

  /**
   * Writes the classes with the axioms that were proved, and no definitions for a reasoner to
   * misjudge.
   */
  @Override
  public String write(NamedHierarchy hierarchy, String format) {
    Reification reification = new Reification();
    OWLDataFactory owl = reification.owl;
    Function<NamedHierarchy.Member, OWLClass> declare =
        member -> {
          OWLClass named = reification.newClass(member.name());
          reification.label(named, member.name());
          reification.annotate(named, owl.getRDFSComment(), member.source());
          return named;
        };
    List<List<OWLClass>> groups =
        hierarchy.groups().stream().map(group -> group.stream().map(declare).toList()).toList();
    for (int group = 0; group < groups.size(); group++) {
      OWLClass leader = groups.get(group).get(0);
      groups.get(group).stream()
          .skip(1)
          .forEach(member -> reification.add(owl.getOWLEquivalentClassesAxiom(leader, member)));
      hierarchy
          .parents()
          .get(group)
          .forEach(parent -> reification.subClass(leader, groups.get(parent).get(0)));
      if (hierarchy.parents().get(group).isEmpty()) {
        reification.subClass(leader, reification.node);
      }
    }
    hierarchy
        .empty()
        .forEach(
            member ->
                reification.add(
                    owl.getOWLEquivalentClassesAxiom(declare.apply(member), owl.getOWLNothing())));
    return text(reification.ontology(), Style.valueOf(format));
  }

  private static String text(OWLOntology ontology, Style style) {
    PrefixDocumentFormat format =
        switch (style) {
          case RDF_XML -> new RDFXMLDocumentFormat();
          case TURTLE -> new TurtleDocumentFormat();
          case FUNCTIONAL -> new FunctionalSyntaxDocumentFormat();
          case MANCHESTER -> new ManchesterSyntaxDocumentFormat();
          case OWL_XML -> new OWLXMLDocumentFormat();
        };
    // With a prefix of their own, names such as "some" or "Class" cannot be taken for keywords.
    format.setPrefix("gsq:", Reification.NAMESPACE);
    OWLOntologyManager manager = ontology.getOWLOntologyManager();
    manager.setOntologyFormat(ontology, format);
    manager.getOntologyConfigurator().withBannersEnabled(false);
    StringDocumentTarget target = new StringDocumentTarget();
    try {
      ontology.saveOntology(format, target);
    } catch (OWLOntologyStorageException e) {
      throw new IllegalStateException("writing to memory failed", e);
    }
    return target.toString().replace(System.lineSeparator(), "\n");
  }
}
