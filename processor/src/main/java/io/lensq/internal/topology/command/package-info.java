/**
 * One class for each command: what it takes, its bytes between the tasks, and what it does. {@code CommandTable} lists
 * them. A router checks a command here, and a coordinator is handed the table, so neither task knows the other.
 */
@NullMarked
package io.lensq.internal.topology.command;

import org.jspecify.annotations.NullMarked;
