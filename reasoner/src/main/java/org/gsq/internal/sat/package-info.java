/** Propositional satisfiability by clause learning. It knows nothing of the logic above it. */
@NullMarked
package org.gsq.internal.sat;

import org.jspecify.annotations.NullMarked;
