/** What a follower settles once, from its flags and the first records: what names a row, and which fields are features. */
@NullMarked
package io.lensq.follow.plan;

import org.jspecify.annotations.NullMarked;
