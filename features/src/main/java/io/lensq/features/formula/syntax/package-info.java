/** The text of a formula or a filter as a tree, and mistakes with their place. It gives the tree no meaning. */
@NullMarked
package io.lensq.features.formula.syntax;

import org.jspecify.annotations.NullMarked;
