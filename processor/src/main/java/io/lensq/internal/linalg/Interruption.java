package io.lensq.internal.linalg;

import java.util.concurrent.CancellationException;

/** Lets long arithmetic end when its thread is interrupted. A call into LAPACK runs to its end first. */
public final class Interruption {
    private Interruption() {}

    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The solve was interrupted.");
        }
    }
}
