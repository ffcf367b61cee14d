/** From syntax trees to the normal form. */
@NullMarked
package org.gsq.internal.language.compile;

import org.jspecify.annotations.NullMarked;
