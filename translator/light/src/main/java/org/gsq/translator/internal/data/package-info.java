/** Tells the format of data, and hands it to the plug-in that reads it. */
@NullMarked
package org.gsq.translator.internal.data;

import org.jspecify.annotations.NullMarked;
