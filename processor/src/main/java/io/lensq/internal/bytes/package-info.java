/** The primitives of every stored and internal format. Depends on {@code matrix} alone. */
@NullMarked
package io.lensq.internal.bytes;

import org.jspecify.annotations.NullMarked;
