/** The reified encoding in OWL, for reasoners and for export. */
@NullMarked
package org.gsq.translator.internal.owl;

import org.jspecify.annotations.NullMarked;
