package dev.morsel.aeron;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.testing.Inbox.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.testing.Allocations;
import dev.morsel.testing.Inbox;
import dev.morsel.testing.TextEncoder;
import dev.morsel.transport.AccessToken;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.SendException;
import io.aeron.cluster.service.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ClusterTest {
    private static AeronCarrier carrier;

    private final TextEncoder encoder = new TextEncoder();
    private final List<AutoCloseable> opened = new ArrayList<>();
    private final NotesService service = new NotesService();

    @TempDir
    Path root;

    @BeforeAll
    static void start() {
        carrier = TestCarriers.builder().embedded();
    }

    @AfterAll
    static void stop() {
        carrier.close();
    }

    @AfterEach
    void closeAll() {
        CloseHelper.closeAll(opened);
    }

    @Test
    void runsAServiceWithSessionsTimersAndItsOwnMessages() throws Exception {
        TestCluster cluster = new TestCluster(1, root);
        assertThat(ClusterNode.isAlive(cluster.directory(0))).isFalse();
        ClusterNode node = keep(cluster.launch(0, service));
        ClusterClient client = keep(cluster.client().connect(carrier));
        String big = "b".repeat(6000);

        client.send(encoder, "hello");
        client.send(encoder, new TextEncoder.TextView(big));
        client.send(encoder, "timers");
        assertThat(replies(client, 3))
                .containsExactly("42 hello", "42 " + big, "timer 1")
                .inOrder();
        client.send(encoder, "own");
        await(() -> service.notes.size() == 4);
        assertThat(service.notes)
                .containsExactly("hello", big, "timer 1", "from the service")
                .inOrder();
        assertThat(node.role()).isEqualTo(Cluster.Role.LEADER);
        assertThat(client.leaderId()).isEqualTo(0);
        await(() -> ClusterNode.isAlive(cluster.directory(0)));

        client.close();
        await(() -> service.events.size() == 3);
        node.close();
        node.awaitTermination();
        assertThat(service.events)
                .containsExactly("leader 0", "open 42", "close 42 CLIENT_ACTION", "terminated")
                .inOrder();
        assertThat(ClusterNode.isAlive(cluster.directory(0))).isFalse();
        assertThat(service.roles).contains(Cluster.Role.LEADER);
        assertThat(assertThrows(SendException.class, () -> client.send(encoder, "late"))
                        .result())
                .isEqualTo(Publisher.CLOSED);
    }

    @Test
    void aeronsOwnObjectsAreTheOnesThatRun() throws IOException {
        TestCluster cluster = new TestCluster(1, root);
        ClusterNode node = keep(cluster.node(0)
                .container(container -> container.serviceName("notes"))
                .launch(service));
        ClusterClient client = keep(
                cluster.client().client(context -> context.egressStreamId(77)).connect(carrier));

        client.send(encoder, "where");
        List<String> replies = replies(client, 1);

        long committed = node.consensusContext().commitPositionCounter().get();
        assertThat(replies).containsExactly("stream 77, member 0, LEADER, position " + committed);
        assertThat(client.aeronCluster().egressSubscription().streamId()).isEqualTo(77);
        assertThat(node.containerContext().serviceName()).isEqualTo("notes");
        assertThat(node.containerContext().aeron().context().aeronDirectoryName())
                .isEqualTo(node.driverContext().aeronDirectoryName());
        assertThat(node.driverContext().countersManager().maxCounterId()).isGreaterThan(0);
        assertThat(node.archiveContext().archiveDir().list()).asList().contains("archive.catalog");
    }

    @Test
    void aClientRefusesAPollFromItsHandlerAndASendThatNoLeaderTakes() throws IOException {
        TestCluster cluster = new TestCluster(1, root);
        ClusterNode node = keep(cluster.launch(0, service));
        AeronCarrier interrupted = keep(TestCarriers.builder().connect(carrier.directory()));
        ClusterClient client = keep(cluster.client().connect(interrupted));
        MessageHandler nested = (buffer, offset, length, header) -> client.poll(new Inbox(), 1);

        client.send(encoder, "once");
        assertThat(assertThrows(IllegalStateException.class, () -> await(() -> client.poll(nested, 1) > 0)))
                .hasMessageThat()
                .contains("must not poll its own client");
        assertThat(replies(client, 1)).containsExactly("42 once");

        node.close();
        SendException refusal = assertThrows(SendException.class, () -> {
            // An interrupt ends the wait as the timeout does, but at once.
            Thread.currentThread().interrupt();
            for (int i = 0; i < 1000; i++) {
                client.send(encoder, "x".repeat(1000));
            }
        });
        assertThat(Thread.interrupted()).isTrue();
        assertThat(refusal).hasMessageThat().contains("no leader among");
    }

    @Test
    void refusesAWrongTokenNoTokenAndAReplayedProof() throws IOException {
        TestCluster cluster = new TestCluster(1, root);
        keep(cluster.launch(0, service));
        AccessToken repeating = AccessToken.builder()
                .token("secret")
                .clock(InstantSource.fixed(Instant.now()))
                .nonces(() -> 1)
                .build();
        keep(cluster.client().token(repeating, 7).connect(carrier));

        assertThrows(
                SecurityException.class,
                () -> cluster.client().token(repeating, 7).connect(carrier));
        assertThrows(
                SecurityException.class,
                () -> cluster.client().token(AccessToken.of("guess"), 8).connect(carrier));
        assertThrows(
                SecurityException.class,
                () -> ClusterClient.builder(cluster.members).connect(carrier));
        await(() -> service.events.contains("open 7"));
        assertThat(service.events).containsExactly("leader 0", "open 7");
    }

    @Test
    void aClientThatIsDisconnectedHearsOfItAndComesBack() throws IOException {
        TestCluster cluster = new TestCluster(1, root);
        keep(cluster.node(0).replyTimeout(Duration.ofMillis(500)).launch(service));
        AtomicInteger reconnects = new AtomicInteger();
        ClusterClient client = keep(cluster.client()
                .reconnectAfter(Duration.ofSeconds(1))
                .listener(again -> reconnects.incrementAndGet())
                .connect(carrier));

        for (String cause : List.of("close", "long", "flood")) {
            int before = reconnects.get();
            service.events.clear();
            client.send(encoder, cause);
            await(() -> service.events.contains("close 42 SERVICE_ACTION"));
            await(() -> client.poll(new Inbox(), 100) == 0 && reconnects.get() > before);
        }
        client.send(encoder, "back");

        assertThat(replies(client, 1)).containsExactly("42 back");
    }

    @Test
    void aBurstOfSendsLosesNoReplyAndAllocatesNothing() throws IOException {
        TestCluster cluster = new TestCluster(1, root);
        keep(cluster.launch(0, service));
        ClusterClient client = keep(cluster.client().connect(carrier));
        List<String> burst =
                IntStream.range(0, 500).mapToObj(i -> i + "x".repeat(1000)).toList();
        MessageHandler ignore = (buffer, offset, length, header) -> {};
        IdleStrategy idle = IdleStrategy.backingOff();

        burst.forEach(text -> client.send(encoder, text));

        assertThat(replies(client, 500))
                .isEqualTo(burst.stream().map(text -> "42 " + text).toList());
        Allocations.Operation roundTrip = () -> {
            client.send(encoder, "e");
            while (client.poll(ignore, 1) == 0 && !Thread.currentThread().isInterrupted()) {
                idle.idle();
            }
        };
        Allocations.assertNone(20, roundTrip);
        await(() -> {
            long before = service.allocated;
            Allocations.measure(20, roundTrip);
            return service.allocated == before;
        });
    }

    @Test
    void threeNodesOutliveTheirLeaderWhichRejoinsFromItsSnapshot() throws IOException {
        TestCluster cluster = new TestCluster(3, root);
        List<NotesService> services = new ArrayList<>(List.of(service, new NotesService(), new NotesService()));
        List<ClusterNode> nodes = new ArrayList<>();
        for (int id = 0; id < 3; id++) {
            nodes.add(keep(cluster.launch(id, services.get(id))));
        }
        List<String> unanswered = new ArrayList<>();
        ClusterClient client = keep(cluster.client()
                .listener(again -> unanswered.forEach(text -> again.send(encoder, text)))
                .connect(carrier));
        call(client, unanswered, "before");
        await(() -> client.poll(new Inbox(), 1) == 0
                && client.leaderId() >= 0
                && ClusterNode.takeSnapshot(cluster.directory(client.leaderId())));
        int leader = client.leaderId();
        await(() -> services.get(leader).events.stream().anyMatch(event -> event.startsWith("saved")));

        nodes.get(leader).close();
        call(client, unanswered, "during");
        assertThat(client.leaderId()).isNotEqualTo(leader);
        services.set(leader, new NotesService());
        keep(cluster.launch(leader, services.get(leader)));
        call(client, unanswered, "after");

        await(() -> services.stream()
                .allMatch(each -> each.notes.contains("after") && each.notes.equals(services.get(0).notes)));
        assertThat(services.get(leader).notes.stream().distinct().toList())
                .containsExactly("before", "during", "after")
                .inOrder();
        assertThat(services.get(leader).events.get(0)).startsWith("loaded");
    }

    @Test
    void aClientOutlivesARestartOfTheWholeCluster() throws IOException {
        TestCluster cluster = new TestCluster(1, root);
        ClusterNode node = keep(cluster.launch(0, service));
        List<String> unanswered = new ArrayList<>();
        AeronCarrier alert = keep(TestCarriers.builder()
                .driver(driver -> driver.imageLivenessTimeoutNs(TimeUnit.SECONDS.toNanos(1)))
                .embedded());
        ClusterClient client = keep(cluster.client()
                .reconnectAfter(Duration.ofMillis(500))
                .listener(again -> unanswered.forEach(text -> again.send(encoder, text)))
                .connect(alert));
        call(client, unanswered, "before");

        node.close();
        NotesService restarted = new NotesService();
        keep(cluster.launch(0, restarted));
        call(client, unanswered, "after");

        assertThat(restarted.notes.stream().distinct().toList())
                .containsExactly("before", "after")
                .inOrder();
    }

    @Test
    void explainsWhatItCannotDo() throws IOException {
        TestCluster cluster = new TestCluster(1, root);

        assertThat(assertThrows(
                        IOException.class,
                        () -> cluster.client().timeout(Duration.ofMillis(50)).connect(carrier)))
                .hasMessageThat()
                .contains("no leader among 0=" + cluster.members.get(0) + " answered within 50 ms");
        assertThat(ClusterNode.takeSnapshot(cluster.directory(0))).isFalse();
        keep(cluster.launch(0, service));
        assertThat(assertThrows(IOException.class, () -> cluster.launch(0, new NotesService())))
                .hasMessageThat()
                .contains("is in use");
        assertRefused(List.of("a:9000", "a:9004"), 0, "overlap");
        assertRefused(List.of("a:9000|b:9000"), 0, "a:9000|b:9000");
        assertRefused(List.of("a:65533"), 0, "a port from 1 to 65531");
        assertRefused(List.of("a:9000"), 1, "not from 0 to 0");
    }

    private void assertRefused(List<String> members, int id, String message) {
        assertThat(assertThrows(IllegalArgumentException.class, () -> ClusterNode.builder(members, id, root)))
                .hasMessageThat()
                .contains(message);
    }

    private void call(ClusterClient client, List<String> unanswered, String text) {
        unanswered.add(text);
        client.send(encoder, text);
        Inbox inbox = new Inbox();
        await(() -> client.poll(inbox, 10) > 0 && inbox.texts().contains("42 " + text));
        unanswered.clear();
    }

    private static List<String> replies(ClusterClient client, int count) {
        Inbox inbox = new Inbox();
        await(() -> client.poll(inbox, count - inbox.entries().size()) > 0
                && inbox.entries().size() == count);
        return inbox.texts();
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.add(0, resource);
        return resource;
    }
}
