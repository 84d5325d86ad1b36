package dev.morsel.samples.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Three members on loopback, in a temporary directory. Closing it, or ending the JVM, leaves no process and no file. */
final class LocalCluster implements AutoCloseable {
    static final int SIZE = 3;
    private static final String HOST = "127.0.0.1";
    private static final int PORTS_EACH = 5;

    private final List<String> members = freeMembers();
    private final String secret = UUID.randomUUID().toString();
    private final Path root = Files.createTempDirectory("morsel-cluster-");
    private final List<NodeProcess> started = new ArrayList<>();
    private final Thread cleanup = new Thread(this::remove);
    private boolean removed;

    LocalCluster() throws IOException {
        Runtime.getRuntime().addShutdownHook(cleanup);
    }

    List<String> members() {
        return members;
    }

    String secret() {
        return secret;
    }

    Path directory(int id) {
        return root.resolve("node" + id);
    }

    synchronized NodeProcess start(int id) throws IOException {
        if (removed) {
            throw new IOException("the cluster has been shut down");
        }
        NodeProcess node = new NodeProcess(id, directory(id), members, secret);
        started.add(node);
        return node;
    }

    @Override
    public void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanup);
        } catch (IllegalStateException shuttingDown) {
            // The hook has nothing left to do.
        }
    }

    private synchronized void remove() {
        if (removed) {
            return;
        }
        removed = true;
        started.forEach(NodeProcess::kill);
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stays below the ports that the system hands out by itself, which Aeron also uses. */
    private static List<String> freeMembers() throws IOException {
        int first = ThreadLocalRandom.current()
                .ints(100, 10_000, 30_000)
                .filter(port -> IntStream.range(port, port + SIZE * PORTS_EACH).allMatch(LocalCluster::isFree))
                .findFirst()
                .orElseThrow(() -> new IOException("found no 15 free UDP ports in a row on " + HOST));
        return IntStream.range(0, SIZE)
                .mapToObj(id -> HOST + ":" + (first + id * PORTS_EACH))
                .toList();
    }

    private static boolean isFree(int port) {
        try (DatagramSocket socket = new DatagramSocket(port, InetAddress.getAllByName(HOST)[0])) {
            return socket.isBound();
        } catch (IOException inUse) {
            return false;
        }
    }
}
