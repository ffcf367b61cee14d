/** Answering a question: choosing engines, keeping to the budget, and checking witnesses. */
@NullMarked
package org.gsq.internal.inquiry;

import org.jspecify.annotations.NullMarked;
