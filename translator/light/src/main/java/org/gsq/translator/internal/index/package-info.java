/** The stored classification of a collection, and selection through it. */
@NullMarked
package org.gsq.translator.internal.index;

import org.jspecify.annotations.NullMarked;
