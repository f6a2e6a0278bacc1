/** What a user sees: safe text, numbers, tables, JSON lines and failures. Knows the records, and nothing of Kafka. */
@NullMarked
package io.lensq.cli.terminal;

import org.jspecify.annotations.NullMarked;
