/** The base of the public classes. Compiled programs may name it, so it must stay where it is. */
@NullMarked
package org.gsq.internal.bridge;

import org.jspecify.annotations.NullMarked;
