/** Solutions and samples put into words and tables. Depends on the records and the terminal only. */
@NullMarked
package io.lensq.cli.report;

import org.jspecify.annotations.NullMarked;
