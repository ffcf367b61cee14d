/**
 * Everything foreign: {@link org.gsq.translator.DataReader} reads data, {@link
 * org.gsq.translator.Export} writes OWL and DOT, and {@link org.gsq.translator.Owl} makes any OWL
 * reasoner an engine.
 */
@NullMarked
package org.gsq.translator;

import org.jspecify.annotations.NullMarked;
