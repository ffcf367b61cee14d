/** What a format implements. docs/architecture.md shows how to add one. */
@NullMarked
package org.gsq.internal.spi;

import org.jspecify.annotations.NullMarked;
