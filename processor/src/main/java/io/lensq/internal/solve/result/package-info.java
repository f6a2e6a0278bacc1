/** The outcome of a solve in the user's terms, with its warnings. */
@NullMarked
package io.lensq.internal.solve.result;

import org.jspecify.annotations.NullMarked;
