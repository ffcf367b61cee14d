package org.gsq.translator;

import java.util.Locale;
import java.util.Objects;
import org.gsq.GsqException;
import org.gsq.Reasoner;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.question.Settings;
import org.gsq.translator.internal.owl.OntologyBuilder;
import org.gsq.translator.internal.owl.OwlDecider;
import org.jspecify.annotations.NullMarked;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/** GSQ for users of the OWL API. */
@NullMarked
public final class Owl {
  private Owl() {}

  /**
   * Returns a reasoner whose engine is an OWL reasoner, which must be complete for OWL 2 DL. OWL
   * has no least fixpoints, so some questions that use one stay unknown.
   */
  public static Reasoner reasoner(OWLReasonerFactory factory) {
    String name =
        Objects.requireNonNullElse(factory.getReasonerName(), "owl").toLowerCase(Locale.ROOT);
    return PublicApi.make().reasoner(Settings.DEFAULT.withDecider(new OwlDecider(name, factory)));
  }

  /**
   * Returns an export as an ontology in the OWL 2 DL profile, in a manager of its own.
   *
   * @throws GsqException if OWL cannot hold what is exported
   */
  public static OWLOntology ontology(Export export) {
    return PublicApi.guard("cannot export", () -> OntologyBuilder.build(Handles.open(export)));
  }
}
