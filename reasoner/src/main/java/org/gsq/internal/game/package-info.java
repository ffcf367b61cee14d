/** Parity games. They know nothing of the logic above them. */
@NullMarked
package org.gsq.internal.game;

import org.jspecify.annotations.NullMarked;
