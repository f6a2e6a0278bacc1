/** The text formats that name their own columns: JSON, ARFF and Vowpal Wabbit. Depends on {@code table}. */
@NullMarked
package io.lensq.files.records;

import org.jspecify.annotations.NullMarked;
