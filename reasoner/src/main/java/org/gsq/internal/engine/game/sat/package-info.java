/** Propositional satisfiability by clause learning. It knows nothing of the logic above it. */
@NullMarked
package org.gsq.internal.engine.game.sat;

import org.jspecify.annotations.NullMarked;
