package dev.morsel.aeron;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.morsel.transport.AccessToken;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Small nodes on loopback. */
final class TestCluster {
    final List<String> members;
    private final Path root;

    TestCluster(int size, Path root) {
        int port = Ports.free(5 * size);
        members = IntStream.range(0, size)
                .mapToObj(id -> "127.0.0.1:" + (port + 5 * id))
                .toList();
        this.root = root;
    }

    Path directory(int id) {
        return root.resolve("node" + id);
    }

    ClusterNode launch(int id, ClusterService service) throws IOException {
        return node(id).launch(service);
    }

    ClusterNode.Builder node(int id) {
        return ClusterNode.builder(members, id, directory(id))
                .token(AccessToken.of("secret"))
                .replyTimeout(Duration.ofSeconds(20))
                .driver(TestCarriers::tune)
                .archive(archive -> archive.segmentFileLength(4 * TestCarriers.TERM))
                .consensus(consensus -> consensus
                        .logChannel("aeron:udp?term-length=256k")
                        .sessionTimeoutNs(SECONDS.toNanos(60))
                        .leaderHeartbeatTimeoutNs(SECONDS.toNanos(3))
                        .startupCanvassTimeoutNs(SECONDS.toNanos(6))
                        .electionTimeoutNs(MILLISECONDS.toNanos(500))
                        .electionStatusIntervalNs(MILLISECONDS.toNanos(20)));
    }

    ClusterClient.Builder client() {
        return ClusterClient.builder(members).token(AccessToken.of("secret"), 42);
    }
}
