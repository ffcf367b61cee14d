/** Finds the schema, or the DataGuide, that some data has. */
@NullMarked
package org.gsq.internal.service.inference;

import org.jspecify.annotations.NullMarked;
