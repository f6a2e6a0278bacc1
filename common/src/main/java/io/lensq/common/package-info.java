/** What every module shares: labels, numbers, failures and safe text. Depends on nothing. */
@NullMarked
package io.lensq.common;

import org.jspecify.annotations.NullMarked;
