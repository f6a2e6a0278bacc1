/** The read-only HTTP routes and the status page. Depends on {@code monitor} alone. */
@NullMarked
package io.lensq.service.http;

import org.jspecify.annotations.NullMarked;
