/** The demo: a generated stream with a known truth, followed through the real pipeline. */
@NullMarked
package io.lensq.cli.demo;

import org.jspecify.annotations.NullMarked;
