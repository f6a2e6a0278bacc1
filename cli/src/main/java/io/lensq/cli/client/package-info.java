/** The commands' side of the topics: publishing, asking and reading. Depends on the terminal and on ClientOptions. */
@NullMarked
package io.lensq.cli.client;

import org.jspecify.annotations.NullMarked;
