/** Reads JSON, YAML and TOML, all of which give JSON documents. */
@NullMarked
package org.gsq.translator.internal.json;

import org.jspecify.annotations.NullMarked;
