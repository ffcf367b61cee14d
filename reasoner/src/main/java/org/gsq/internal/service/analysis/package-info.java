/** Finds the parts of a query that do nothing, and takes them out. */
@NullMarked
package org.gsq.internal.service.analysis;

import org.jspecify.annotations.NullMarked;
