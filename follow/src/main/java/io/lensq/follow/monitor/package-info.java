/** What an operator sees of a follower: its state, its metrics and its warnings. */
@NullMarked
package io.lensq.follow.monitor;

import org.jspecify.annotations.NullMarked;
