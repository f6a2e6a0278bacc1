/** A running lensq as another program sees it: its commands and its latest solutions. */
@NullMarked
package io.lensq.connection;

import org.jspecify.annotations.NullMarked;
