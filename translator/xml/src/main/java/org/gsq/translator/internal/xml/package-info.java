/** Reads XML, without ever fetching anything. */
@NullMarked
package org.gsq.translator.internal.xml;

import org.jspecify.annotations.NullMarked;
