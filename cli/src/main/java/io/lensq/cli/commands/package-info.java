/** The commands that work on a model, one a class. They join the files, the client and the reports. */
@NullMarked
package io.lensq.cli.commands;

import org.jspecify.annotations.NullMarked;
