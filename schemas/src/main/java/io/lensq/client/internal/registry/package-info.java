/**
 * A Schema Registry client, and the framing that names a schema by its id. Depends on {@code avro} and {@code schema}.
 */
@NullMarked
package io.lensq.client.internal.registry;

import org.jspecify.annotations.NullMarked;
