/** Validation, selection and inference on columns of JSON in Apache Spark. */
@NullMarked
package org.gsq.spark;

import org.jspecify.annotations.NullMarked;
