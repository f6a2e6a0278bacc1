/**
 * The one definition of features: how a record becomes a row, from the flags that ask for it to the text that a model
 * stores. It knows no Kafka, no processor and no file.
 */
@NullMarked
package io.lensq.features;

import org.jspecify.annotations.NullMarked;
