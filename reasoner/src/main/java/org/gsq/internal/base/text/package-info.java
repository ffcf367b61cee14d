/** Text in and out: decoding, positions, errors that point into a file, and quoting. */
@NullMarked
package org.gsq.internal.base.text;

import org.jspecify.annotations.NullMarked;
