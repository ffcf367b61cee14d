/**
 * The documents that hold many JSON Schemas: OpenAPI documents, Kubernetes CRDs, and files of
 * definitions.
 */
@NullMarked
package org.gsq.translator.internal.contract;

import org.jspecify.annotations.NullMarked;
