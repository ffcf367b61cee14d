/**
 * Everything foreign: {@link org.gsq.translator.DataReader} reads data, {@link
 * org.gsq.translator.Export} writes other formats, and {@code Owl}, in gsq-translator, makes any
 * OWL reasoner an engine.
 */
@NullMarked
package org.gsq.translator;

import org.jspecify.annotations.NullMarked;
