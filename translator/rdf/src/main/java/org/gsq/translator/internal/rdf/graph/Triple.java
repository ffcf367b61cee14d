package org.gsq.translator.internal.rdf.graph;

import org.gsq.internal.data.label.Constant;

/** One statement of a graph. */
public record Triple(RdfTerm subject, Constant predicate, RdfTerm object) {}
