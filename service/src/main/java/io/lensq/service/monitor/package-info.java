/**
 * Knows how the application is doing: health, metrics, lag and every model's latest solution. It only reads. Depends on
 * the topology's names and its observer, and knows nothing of HTTP.
 */
@NullMarked
package io.lensq.service.monitor;

import org.jspecify.annotations.NullMarked;
