/** The numbers of a solution as people read them, for the terminal and the status page alike. */
@NullMarked
package io.lensq.connection.report;

import org.jspecify.annotations.NullMarked;
