/**
 * The task that carries out a model's commands, decides when to solve, and keeps the latest solution. What takes long runs
 * as a job on another thread, and touches no store.
 */
@NullMarked
package io.lensq.internal.topology.coordinator;

import org.jspecify.annotations.NullMarked;
