package dev.morsel.samples.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.morsel.aeron.ClusterNode;
import dev.morsel.transport.AccessToken;
import io.aeron.cluster.ConsensusModule;
import io.aeron.driver.MediaDriver;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** One node, as a child JVM. It answers each line of its input with its state, and ends with its input, so with its parent. */
final class NodeMain {
    /** The environment holds the secret, as other users can read a command line. */
    static final String TOKEN_VARIABLE = "MORSEL_TOKEN";
    /** Marks the node's answers among whatever else a JVM prints. */
    static final String ANSWER = "> ";

    private NodeMain() {}

    /** Takes the node's id, its directory, and the members. */
    public static void main(String[] arguments) throws IOException {
        int id = Integer.parseInt(arguments[0]);
        Path directory = Path.of(arguments[1]);
        List<String> members = List.of(arguments).subList(2, arguments.length);
        String secret = Objects.requireNonNull(System.getenv(TOKEN_VARIABLE), TOKEN_VARIABLE);
        BookService service = new BookService();
        // docs:start cluster-node
        try (ClusterNode node = ClusterNode.builder(members, id, directory)
                .token(AccessToken.of(secret))
                .driver(driver -> useSmallTerms(driver, directory))
                .consensus(NodeMain::failOverQuickly)
                .launch(service)) {
            serve(node, service);
        }
        // docs:end cluster-node
    }

    private static void serve(ClusterNode node, BookService service) throws IOException {
        System.out.println(ANSWER + service.restoredOrders());
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        while (input.readLine() != null) {
            System.out.println(ANSWER + node.role() + " " + service.summary());
        }
    }

    /** Also keeps the driver's files with the node's, so that the parent can remove all that a killed node leaves. */
    private static void useSmallTerms(MediaDriver.Context driver, Path directory) {
        driver.aeronDirectoryName(directory.resolve("driver").toString())
                .publicationTermBufferLength(1 << 20)
                .ipcTermBufferLength(1 << 20);
    }

    private static void failOverQuickly(ConsensusModule.Context consensus) {
        consensus
                .logChannel("aeron:udp?term-length=4m")
                .leaderHeartbeatTimeoutNs(SECONDS.toNanos(2))
                .startupCanvassTimeoutNs(SECONDS.toNanos(20));
    }
}
