package dev.morsel.aeron;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Finds free UDP ports on loopback, below those that the system hands out by itself. */
final class Ports {
    private Ports() {}

    /** Returns the first of {@code count} ports in a row. */
    static int free(int count) {
        return ThreadLocalRandom.current()
                .ints(100, 10_000, 30_000)
                .filter(first -> IntStream.range(first, first + count).allMatch(Ports::isFree))
                .findFirst()
                .orElseThrow();
    }

    private static boolean isFree(int port) {
        try (DatagramSocket socket = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException inUse) {
            return false;
        }
    }
}
