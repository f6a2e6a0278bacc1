/** What a solve is asked for, what memory allows, and how much it will draw. Depends on no other step. */
@NullMarked
package io.lensq.internal.solve.plan;

import org.jspecify.annotations.NullMarked;
