/** Reads RDF. */
@NullMarked
package org.gsq.translator.internal.rdf;

import org.jspecify.annotations.NullMarked;
