/** The arithmetic of a prediction, which every way to predict shares. Depends on {@code schema}. */
@NullMarked
package io.lensq.client.internal.predict;

import org.jspecify.annotations.NullMarked;
