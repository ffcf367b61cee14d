/** JSON Schema, from files to the rules that the reasoner works on. */
@NullMarked
package org.gsq.translator.internal.jsonschema;

import org.jspecify.annotations.NullMarked;
