/** Finds plug-ins, and checks that our modules are of one version. */
@NullMarked
package org.gsq.internal.base.module;

import org.jspecify.annotations.NullMarked;
