/** Drawings, and their writing as DOT and SVG. */
@NullMarked
package org.gsq.translator.internal.diagram;

import org.jspecify.annotations.NullMarked;
