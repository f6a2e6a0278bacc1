/** The commands that an operator runs: serve, broker, reset and losses. Their work is in the service module. */
@NullMarked
package io.lensq.cli.server;

import org.jspecify.annotations.NullMarked;
