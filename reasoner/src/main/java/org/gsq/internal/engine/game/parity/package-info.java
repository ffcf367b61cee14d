/** Parity games. They know nothing of the logic above them. */
@NullMarked
package org.gsq.internal.engine.game.parity;

import org.jspecify.annotations.NullMarked;
