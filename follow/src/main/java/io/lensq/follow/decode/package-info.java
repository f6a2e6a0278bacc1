/**
 * Reads another system's records as changes to rows. Knows no model.
 *
 * <p>{@link io.lensq.follow.decode.Encodings} turns bytes into a tree, a {@link io.lensq.follow.decode.ChangeFormat}
 * finds the changes in it, and {@link io.lensq.follow.decode.RecordDecoder} gives them the form of a table's rows.
 */
@NullMarked
package io.lensq.follow.decode;

import org.jspecify.annotations.NullMarked;
