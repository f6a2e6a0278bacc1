/** The rules that turn the named fields of a table or a topic into features. Depends on {@code row} and {@code input}. */
@NullMarked
package io.lensq.features.table;

import org.jspecify.annotations.NullMarked;
