/** What is exported, and what a format implements to write it. */
@NullMarked
package org.gsq.internal.service.export;

import org.jspecify.annotations.NullMarked;
