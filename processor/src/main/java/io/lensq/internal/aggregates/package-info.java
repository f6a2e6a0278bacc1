/** What a scan can add up, a class each, and their table. */
@NullMarked
package io.lensq.internal.aggregates;

import org.jspecify.annotations.NullMarked;
