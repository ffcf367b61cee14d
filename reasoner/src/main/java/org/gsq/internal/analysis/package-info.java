/** Finds the parts of a query that do nothing, and takes them out. */
@NullMarked
package org.gsq.internal.analysis;

import org.jspecify.annotations.NullMarked;
