/** What the public classes offer. This package connects them to the other modules. */
@NullMarked
package org.gsq.internal.service;

import org.jspecify.annotations.NullMarked;
