/** SHACL Core: shapes graphs as schemas. */
@NullMarked
package org.gsq.translator.internal.shacl;

import org.jspecify.annotations.NullMarked;
