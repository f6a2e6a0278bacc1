/** What a solve sees of a stored row: which columns are features, levels or the offset, and how age weighs. */
@NullMarked
package io.lensq.internal.view;

import org.jspecify.annotations.NullMarked;
