/** The paper's application: the tangency portfolio as a regression of 1 on the returns, through the real pipeline. */
@NullMarked
package io.lensq.cli.portfolio;

import org.jspecify.annotations.NullMarked;
