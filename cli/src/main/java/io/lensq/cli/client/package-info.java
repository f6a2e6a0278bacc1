/** The commands' side of the topics: publishing, asking and reading. Depends on kafka, terminal and service. */
@NullMarked
package io.lensq.cli.client;

import org.jspecify.annotations.NullMarked;
