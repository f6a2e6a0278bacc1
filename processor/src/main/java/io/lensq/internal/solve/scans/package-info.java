/** Exact solves that scan the rows: families, absorbed effects, and robust or clustered errors. */
@NullMarked
package io.lensq.internal.solve.scans;

import org.jspecify.annotations.NullMarked;
