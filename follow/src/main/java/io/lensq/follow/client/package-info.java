/** A running lensq as another program sees it: its commands and its latest solutions. The HTTP routes use it too. */
@NullMarked
package io.lensq.follow.client;

import org.jspecify.annotations.NullMarked;
