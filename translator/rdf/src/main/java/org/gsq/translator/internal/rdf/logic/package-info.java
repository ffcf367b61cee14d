/** RDF graphs as a domain: formulas about terms and paths, and witnesses made of triples. */
@NullMarked
package org.gsq.translator.internal.rdf.logic;

import org.jspecify.annotations.NullMarked;
