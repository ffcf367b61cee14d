/** Readers that turn JSON, YAML, XML, RDF and OEM into graphs. */
@NullMarked
package org.gsq.translator.internal.data;

import org.jspecify.annotations.NullMarked;
