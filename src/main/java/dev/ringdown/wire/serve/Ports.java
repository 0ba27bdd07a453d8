package dev.ringdown.wire.serve;

import dev.ringdown.api.Internal;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.function.Function;

/** Checks a TCP port before a server is given it, since a server's own refusal comes late and says little. */
@Internal
public final class Ports {
    /** Asks the system for any free port. */
    public static final int ANY = 0;

    public static final int HIGHEST = 65_535;

    private Ports() {}

    /**
     * Refuses a number that is no port.
     *
     * @param lowest {@link #ANY} where the user is told which port was taken, and otherwise 1
     * @param refusal makes the exception from a message that names the option
     */
    public static void require(String option, int port, int lowest, Function<String, RuntimeException> refusal) {
        if (port < lowest || port > HIGHEST) {
            throw refusal.apply(option + " must be from " + lowest + " to " + HIGHEST + ", not " + port);
        }
    }

    /** Holds the address until the socket is closed, or throws if it is not free. */
    public static ServerSocket reserve(InetSocketAddress address) throws IOException {
        ServerSocket socket = new ServerSocket();
        try {
            socket.setReuseAddress(true);
            socket.bind(address);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }
}
