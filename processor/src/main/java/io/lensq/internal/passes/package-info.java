/** A shard's side of the route {@code passes}: its rows decoded, their columns numbered, and products with them. Nothing
 * here is stored. Depends on the vocabulary alone. */
@NullMarked
package io.lensq.internal.passes;

import org.jspecify.annotations.NullMarked;
