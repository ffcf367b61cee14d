/** Rooted, edge-labelled data graphs in compact arrays. */
@NullMarked
package org.gsq.internal.graph;

import org.jspecify.annotations.NullMarked;
