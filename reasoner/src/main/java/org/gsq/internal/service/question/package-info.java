/** Answering a question: choosing engines, keeping to the budget, and checking witnesses. */
@NullMarked
package org.gsq.internal.service.question;

import org.jspecify.annotations.NullMarked;
