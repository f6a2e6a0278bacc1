/**
 * The Kafka Streams topology and what it needs around it. Records flow from {@code router} to {@code shard} and {@code
 * coordinator}, which know each other only through {@code message}.
 */
@NullMarked
package io.lensq.internal.topology;

import org.jspecify.annotations.NullMarked;
