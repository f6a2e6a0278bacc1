/** The commands' side of the topics: publishing, asking and reading. Depends on {@code terminal} and the service. */
@NullMarked
package io.lensq.cli.client;

import org.jspecify.annotations.NullMarked;
