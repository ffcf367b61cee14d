package org.gsq.translator.internal.rdf.graph;

import org.gsq.internal.data.label.Constant;

/** The terms of RDF and RDF Schema that have a meaning here. */
public final class Rdf {
  public static final String NAMESPACE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  public static final String SCHEMA = "http://www.w3.org/2000/01/rdf-schema#";
  public static final String LANG_STRING = NAMESPACE + "langString";
  public static final Constant TYPE = Constant.symbol(NAMESPACE + "type");
  public static final Constant FIRST = Constant.symbol(NAMESPACE + "first");
  public static final Constant REST = Constant.symbol(NAMESPACE + "rest");
  public static final Constant SUBCLASS_OF = Constant.symbol(SCHEMA + "subClassOf");
  public static final RdfTerm NIL = RdfTerm.iri(NAMESPACE + "nil");

  private Rdf() {}
}
