/**
 * What a Java producer or consumer needs: builders for updates and commands, a serde for each record, and a predictor
 * that works from a descriptor. Public API, with {@code io.lensq.avro}. Depends on that and on its own {@code internal}.
 */
@NullMarked
package io.lensq.client;

import org.jspecify.annotations.NullMarked;
