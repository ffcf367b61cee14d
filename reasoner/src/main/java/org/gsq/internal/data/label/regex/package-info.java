/** ECMA-262 patterns with the u flag: matching a string, and finding strings that match. */
@NullMarked
package org.gsq.internal.data.label.regex;

import org.jspecify.annotations.NullMarked;
