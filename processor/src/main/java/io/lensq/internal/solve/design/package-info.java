/** Turns a sketch into a real, centred and scaled system, and answers back into the user's units. */
@NullMarked
package io.lensq.internal.solve.design;

import org.jspecify.annotations.NullMarked;
