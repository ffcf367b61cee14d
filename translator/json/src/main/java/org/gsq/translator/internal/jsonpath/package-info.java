/** JSONPath (RFC 9535), as the formula that a query selects something. */
@NullMarked
package org.gsq.translator.internal.jsonpath;

import org.jspecify.annotations.NullMarked;
