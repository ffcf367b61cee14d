/**
 * Deterministic tracking of the runs of a Büchi automaton. It knows nothing of the logic above it.
 */
@NullMarked
package org.gsq.internal.engine.game.tracking;

import org.jspecify.annotations.NullMarked;
