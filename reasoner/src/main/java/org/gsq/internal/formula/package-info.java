/** The normal form that all engines work on: shared systems of fixpoint equations. */
@NullMarked
package org.gsq.internal.formula;

import org.jspecify.annotations.NullMarked;
