/**
 * Runs the topology as a service, with the commands that an operator uses. Depends on its {@code config} and
 * {@code monitor} packages, {@code kafka}, the topology and the embedded broker; knows nothing of files or of the
 * client commands.
 */
@NullMarked
package io.lensq.cli.service;

import org.jspecify.annotations.NullMarked;
