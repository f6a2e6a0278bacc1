/**
 * Turns the five records into bytes and back: JSON, Avro single-object encoding and Schema Registry framing. Not public
 * API. Depends on the generated classes, and on nothing else of lensq.
 *
 * <p>Readers and writers are compiled once from a schema into a tree of functions. Avro's own datum readers are not
 * used: they allocate whatever a length field claims, accept broken UTF-8 and repeated map keys, and need a JVM-wide
 * setting before they build a generated class.
 */
@NullMarked
package io.lensq.client.internal;

import org.jspecify.annotations.NullMarked;
