package io.lensq.internal.linalg;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.bytedeco.openblas.global.openblas;

/** Loads the native library. */
public final class OpenBlas {
    private OpenBlas() {}

    /**
     * Loads on a thread that no one interrupts, and waits for it. JavaCPP unpacks the library under a file lock, which an
     * interrupt breaks, and the JVM never tries a failed class again: one cancelled solve would fail all later ones.
     */
    public static void load() {
        try {
            CompletableFuture.runAsync(OpenBlas::configure, work -> new Thread(work, "lensq-openblas").start())
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        }
    }

    private static void configure() {
        openblas.LAPACKE_set_nancheck(1);
        // Solves already run side by side. More threads would spin against the stream threads, and would make the
        // last bits of a result depend on the number of cores.
        openblas.blas_set_num_threads(1);
    }
}
