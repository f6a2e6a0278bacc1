/** B+-trees whose branches keep totals, so that an item can be drawn by weight. Depends on {@code store}. */
@NullMarked
package io.lensq.internal.tree;

import org.jspecify.annotations.NullMarked;
