package org.gsq.translator.internal.owl;

import org.gsq.translator.internal.export.Bundle;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.ManchesterSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.PrefixDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.io.StringDocumentTarget;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.OWLOntologyStorageException;

/** Writes an export in one of the syntaxes of OWL. */
public final class OwlWriter {
  /** The syntaxes. */
  public enum Style {
    RDF_XML,
    TURTLE,
    FUNCTIONAL,
    MANCHESTER,
    OWL_XML
  }

  private OwlWriter() {}

  public static String text(Bundle bundle, Style style) {
    PrefixDocumentFormat format =
        switch (style) {
          case RDF_XML -> new RDFXMLDocumentFormat();
          case TURTLE -> new TurtleDocumentFormat();
          case FUNCTIONAL -> new FunctionalSyntaxDocumentFormat();
          case MANCHESTER -> new ManchesterSyntaxDocumentFormat();
          case OWL_XML -> new OWLXMLDocumentFormat();
        };
    // With a prefix of their own, names such as "some" or "Class" cannot be taken for keywords.
    format.setPrefix("gsq:", Vocabulary.NAMESPACE);
    OWLOntology ontology = OntologyBuilder.build(bundle);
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
