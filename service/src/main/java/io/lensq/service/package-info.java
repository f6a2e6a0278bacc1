/**
 * Runs the topology as a service. Depends on its own packages, {@code common}, the topology and the embedded broker,
 * and knows nothing of files or of the terminal.
 */
@NullMarked
package io.lensq.service;

import org.jspecify.annotations.NullMarked;
