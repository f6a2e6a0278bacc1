/** Settings and Kafka properties, from defaults, a file, the environment and flags. Starts no server. */
@NullMarked
package io.lensq.cli.service.config;

import org.jspecify.annotations.NullMarked;
