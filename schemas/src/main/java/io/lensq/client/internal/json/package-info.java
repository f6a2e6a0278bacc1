/** The JSON form of the records. Depends on {@code schema}. */
@NullMarked
package io.lensq.client.internal.json;

import org.jspecify.annotations.NullMarked;
