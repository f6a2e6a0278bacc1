package io.lensq.cli.server;

import io.lensq.common.Failure;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Turns SIGTERM and SIGINT into a request to stop, so that a command closes down on its own thread and chooses its exit
 * status. A shutdown hook cannot: the JVM would exit with 143. A second signal ends the process at once.
 */
final class StopSignal {
    private StopSignal() {}

    static CompletableFuture<Void> listen() {
        CompletableFuture<Void> requested = new CompletableFuture<>();
        try {
            // Exported by jdk.unsupported, but javac's warning about naming it cannot be suppressed.
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object onSignal = Proxy.newProxyInstance(
                    StopSignal.class.getClassLoader(), new Class<?>[] {handler}, (proxy, method, arguments) -> {
                        if (!requested.complete(null)) {
                            Runtime.getRuntime().halt(1);
                        }
                        return null;
                    });
            for (String name : List.of("TERM", "INT")) {
                signal.getMethod("handle", signal, handler)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), onSignal);
            }
        } catch (ReflectiveOperationException e) {
            throw Failure.of(
                    "This Java cannot catch signals. Use one with the jdk.unsupported module, and without -Xrs.", e);
        }
        return requested;
    }
}
