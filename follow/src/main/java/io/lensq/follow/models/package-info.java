/** Keeps a running follower to its own models, and gives each its options before its rows. */
@NullMarked
package io.lensq.follow.models;

import org.jspecify.annotations.NullMarked;
