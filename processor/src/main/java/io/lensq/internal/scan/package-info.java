/** The one scan: any aggregate over a model's rows as a view shows them, in slices, on decoded rows where they fit. */
@NullMarked
package io.lensq.internal.scan;

import org.jspecify.annotations.NullMarked;
