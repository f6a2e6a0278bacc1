/** What every encoding shares: the schemas, their generated classes, the limits, and the wording of faults. */
@NullMarked
package io.lensq.client.internal.schema;

import org.jspecify.annotations.NullMarked;
