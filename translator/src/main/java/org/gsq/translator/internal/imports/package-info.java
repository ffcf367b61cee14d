/** The service through which GSQ files import what is foreign. */
@NullMarked
package org.gsq.translator.internal.imports;

import org.jspecify.annotations.NullMarked;
