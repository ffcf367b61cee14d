/** What a model may be. A question ranges over one domain, by default all graphs. */
@NullMarked
package org.gsq.internal.domain;

import org.jspecify.annotations.NullMarked;
