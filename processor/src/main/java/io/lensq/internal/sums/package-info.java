/** The sums of products that stand for all the rows of a model. Shards keep them, and a solve adds them up. Depends on
 * {@code linalg} and the vocabulary. */
@NullMarked
package io.lensq.internal.sums;

import org.jspecify.annotations.NullMarked;
