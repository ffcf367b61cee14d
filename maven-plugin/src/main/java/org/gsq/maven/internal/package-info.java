/** The goals of the Maven plugin. docs/ci.md describes them. */
@NullMarked
package org.gsq.maven.internal;

import org.jspecify.annotations.NullMarked;
