package io.lensq.connection;

import io.lensq.common.Failure;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Decides how long a wait for replies goes on: while a processor is there to answer, up to the timeout. */
final class ReplyDeadline {
    private static final Duration CHECK_EVERY = Duration.ofSeconds(2);
    private static final Duration NOTE_AFTER = Duration.ofSeconds(10);
    /** A processor that is being restarted is absent for about this many checks. */
    private static final int ABSENCES_FORGIVEN = 5;

    private static final String STILL_QUEUED = "The command stays queued, and runs when a processor gets to it.";

    private final BooleanSupplier hasNoProcessor;
    private final Consumer<String> notes;
    private final Optional<Duration> timeout;
    private Duration nextCheck = CHECK_EVERY;
    private int absences;
    private boolean brokerWasSilent;
    private boolean noted;

    ReplyDeadline(BooleanSupplier hasNoProcessor, Consumer<String> notes, Optional<Duration> timeout) {
        this.hasNoProcessor = hasNoProcessor;
        this.notes = notes;
        this.timeout = timeout;
    }

    /** Throws if, after so long, it is time to give up. */
    void check(Duration waited) {
        if (timeout.isPresent() && waited.compareTo(timeout.get()) > 0) {
            throw Failure.of(
                    "No reply came in time. Raise --timeout, or look at the log of `lensq serve`. " + STILL_QUEUED);
        }
        if (waited.compareTo(nextCheck) < 0) {
            return;
        }
        nextCheck = waited.plus(CHECK_EVERY);
        lookForProcessor();
        if (absences > ABSENCES_FORGIVEN) {
            throw Failure.of("The processor stopped before it replied. Start `lensq serve` again. " + STILL_QUEUED);
        }
        if (!noted && waited.compareTo(NOTE_AFTER) > 0) {
            noted = true;
            notes.accept("Still waiting for the processor, which first applies every update sent so far.");
        }
    }

    // A busy or restarting broker may miss one question and still deliver the reply.
    private void lookForProcessor() {
        try {
            absences = hasNoProcessor.getAsBoolean() ? absences + 1 : 0;
            brokerWasSilent = false;
        } catch (Failure silence) {
            if (brokerWasSilent) {
                throw silence;
            }
            brokerWasSilent = true;
        }
    }
}
