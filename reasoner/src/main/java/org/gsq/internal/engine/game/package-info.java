/** The complete solver for the graded µ-calculus. docs/architecture.md describes the method. */
@NullMarked
package org.gsq.internal.engine.game;

import org.jspecify.annotations.NullMarked;
