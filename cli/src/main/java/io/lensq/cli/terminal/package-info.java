/** What a user types and sees: flags, tables and JSON lines. Knows the records, and nothing of Kafka. */
@NullMarked
package io.lensq.cli.terminal;

import org.jspecify.annotations.NullMarked;
