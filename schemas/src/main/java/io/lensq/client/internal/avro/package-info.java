/** Avro binary and its single-object encoding. Depends on {@code schema}. */
@NullMarked
package io.lensq.client.internal.avro;

import org.jspecify.annotations.NullMarked;
