/** JSON documents as a domain: finite trees of objects, arrays and values. */
@NullMarked
package org.gsq.internal.domain.json;

import org.jspecify.annotations.NullMarked;
