package io.lensq.connection.kafka;

import io.lensq.common.Failure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.Arrays;
import org.apache.kafka.common.utils.Utils;

/** Finds out at once that no broker is there. Kafka's clients retry a refused connection until they time out. */
final class ListenerProbe {
    private static final int CONNECT_MILLIS = 3_000;

    private ListenerProbe() {}

    static void requireListener(String servers) {
        if (Arrays.stream(servers.split(",")).map(String::strip).noneMatch(ListenerProbe::listens)) {
            throw Failure.of("No broker is listening at " + servers
                    + ". Start one with `lensq serve`, or name yours with --bootstrap-servers.");
        }
    }

    private static boolean listens(String server) {
        String host = Utils.getHost(server);
        Integer port = Utils.getPort(server);
        if (host == null || port == null || port > 0xFFFF) {
            throw Failure.wrongCall("--bootstrap-servers takes HOST:PORT, not \"" + server + "\".");
        }
        try {
            return Arrays.stream(InetAddress.getAllByName(host))
                    .anyMatch(address -> accepts(new InetSocketAddress(address, port)));
        } catch (UnknownHostException e) {
            return false;
        }
    }

    private static boolean accepts(InetSocketAddress address) {
        try (Socket socket = new Socket()) {
            socket.connect(address, CONNECT_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
