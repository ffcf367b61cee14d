package org.gsq.translator.internal.owl;

/** HermiT, as the service that the reasoner module looks for. */
public final class Hermit extends OwlDecider {
  public Hermit() {
    super("hermit", new org.semanticweb.HermiT.ReasonerFactory());
  }
}
