/** SPARQL 1.1 queries: their syntax, their answers, and what can be proved of them. */
@NullMarked
package org.gsq.translator.internal.sparql;

import org.jspecify.annotations.NullMarked;
