/** Writes GSQ, and replaces files whole. */
@NullMarked
package org.gsq.translator.internal.export;

import org.jspecify.annotations.NullMarked;
