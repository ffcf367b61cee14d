/** How GSQ's own modules get at what is inside a public object. */
@NullMarked
package org.gsq.internal.bridge;

import org.jspecify.annotations.NullMarked;
