/** The file of {@code lensq export}: its writer and its reader. Asks no broker. */
@NullMarked
package io.lensq.cli.backup;

import org.jspecify.annotations.NullMarked;
