/** The way in: decodes and checks what users send, then passes it to the task that owns its row or its model. */
@NullMarked
package io.lensq.internal.topology.router;

import org.jspecify.annotations.NullMarked;
