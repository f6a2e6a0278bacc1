/** The commands that an operator runs: serve, broker and reset. The work itself is in the service module. */
@NullMarked
package io.lensq.cli.server;

import org.jspecify.annotations.NullMarked;
