package io.lensq.internal.topology.task;

import java.time.Duration;

/** Hears what the topology does on this instance, from any of its threads. Work redone after a crash is heard twice. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** A router passed on one update that names so many entries. */
    default void updated(int entries) {}

    /** An update's timestamp was too far ahead to move a window. */
    default void futureTimestamp() {}

    default void deadLettered() {}

    /** A command was answered; {@code action} is lower case, or "invalid". */
    default void replied(String action, boolean ok) {}

    default void solved(Duration took) {}

    default void solveFailed() {}

    /** A record waits because the schema registry does not answer; heard at each retry. */
    default void waitedForRegistry() {}
}
