/** The entry point of the lensq command. It gathers the commands of the packages below; none depends on it. */
@NullMarked
package io.lensq.cli;

import org.jspecify.annotations.NullMarked;
