/** Reading and printing the GSQ language. */
@NullMarked
package org.gsq.internal.syntax;

import org.jspecify.annotations.NullMarked;
