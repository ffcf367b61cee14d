/** What every engine is asked, and what it may answer. */
@NullMarked
package org.gsq.internal.engine;

import org.jspecify.annotations.NullMarked;
