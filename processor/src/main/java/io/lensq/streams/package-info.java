/** The public way to run lensq inside your own Kafka Streams application. All else in this artifact is internal. */
@NullMarked
package io.lensq.streams;

import org.jspecify.annotations.NullMarked;
