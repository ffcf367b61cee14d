/** The complete solver for the graded µ-calculus. docs/architecture.md describes the method. */
@NullMarked
package org.gsq.internal.solver;

import org.jspecify.annotations.NullMarked;
