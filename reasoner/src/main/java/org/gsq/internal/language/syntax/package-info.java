/** Reading and printing the GSQ language. */
@NullMarked
package org.gsq.internal.language.syntax;

import org.jspecify.annotations.NullMarked;
