/** RDF terms, graphs and paths, and how they are written. */
@NullMarked
package org.gsq.translator.internal.rdf.graph;

import org.jspecify.annotations.NullMarked;
