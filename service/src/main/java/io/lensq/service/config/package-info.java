/** Settings and Kafka properties, from defaults, a file, the environment and flags. Starts no server. */
@NullMarked
package io.lensq.service.config;

import org.jspecify.annotations.NullMarked;
