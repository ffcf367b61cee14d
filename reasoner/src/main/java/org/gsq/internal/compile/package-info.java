/** From syntax trees to the normal form. */
@NullMarked
package org.gsq.internal.compile;

import org.jspecify.annotations.NullMarked;
