/** What routers, shards and coordinators say to each other, and its bytes. These are part of the stored format. */
@NullMarked
package io.lensq.internal.topology.message;

import org.jspecify.annotations.NullMarked;
