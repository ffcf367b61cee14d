/** Checking a document while its text is scanned, without a graph. */
@NullMarked
package org.gsq.internal.check.stream;

import org.jspecify.annotations.NullMarked;
