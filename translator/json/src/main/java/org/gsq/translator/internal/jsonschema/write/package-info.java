/** Writes any formula as the JSON Schema that accepts the same documents. */
@NullMarked
package org.gsq.translator.internal.jsonschema.write;

import org.jspecify.annotations.NullMarked;
