/** Rooted, edge-labelled data graphs in compact arrays. */
@NullMarked
package org.gsq.internal.data;

import org.jspecify.annotations.NullMarked;
