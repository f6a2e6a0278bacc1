/** What the service, the file readers and the commands share: failures, safe text and readable numbers. */
@NullMarked
package io.lensq.common;

import org.jspecify.annotations.NullMarked;
