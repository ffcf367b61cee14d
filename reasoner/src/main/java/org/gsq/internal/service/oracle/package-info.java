/** Many related yes-or-no questions, answered from shared work. */
@NullMarked
package org.gsq.internal.service.oracle;

import org.jspecify.annotations.NullMarked;
