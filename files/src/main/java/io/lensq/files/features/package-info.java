/**
 * The one set of rules from named fields to features, for tables and for topics. A reader of records starts at {@link
 * io.lensq.files.features.FeatureMap}. Depends on {@code rows} and {@code input}.
 */
@NullMarked
package io.lensq.files.features;

import org.jspecify.annotations.NullMarked;
