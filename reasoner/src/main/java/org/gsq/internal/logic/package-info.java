/** The normal form that all engines work on: shared systems of fixpoint equations. */
@NullMarked
package org.gsq.internal.logic;

import org.jspecify.annotations.NullMarked;
