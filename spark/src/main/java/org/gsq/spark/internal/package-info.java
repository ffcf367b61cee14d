/** What runs on the executors. It is no part of the public API. */
@NullMarked
package org.gsq.spark.internal;

import org.jspecify.annotations.NullMarked;
