/** The options of a model, each declared once. Depends on nothing else. */
@NullMarked
package io.lensq.internal.options;

import org.jspecify.annotations.NullMarked;
