/** What an export contains, and the formats that need no library. */
@NullMarked
package org.gsq.translator.internal.export;

import org.jspecify.annotations.NullMarked;
