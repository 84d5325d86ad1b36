package dev.morsel.aeron;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.testing.Inbox.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.testing.Inbox;
import dev.morsel.testing.TextEncoder;
import io.aeron.ExclusivePublication;
import io.aeron.Subscription;
import io.aeron.cluster.service.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored node has a snapshot of {@link #SAVED}, and after it one more note in its log. */
final class SnapshotTest {
    private static final String STORED = "node-0.1.0.zip";
    private static final List<String> SAVED = List.of("first", "", "f".repeat(5000), "last");
    private static final TextEncoder ENCODER = new TextEncoder();

    @TempDir
    Path root;

    @Test
    void aNodeStartsFromTheStoredSnapshotAndLog() throws IOException {
        NotesService service = new NotesService();

        try (ClusterNode node = storedNode().launch(0, service)) {
            assertThat(service.events.get(0)).isEqualTo("loaded 4");
            await(() -> node.role() == Cluster.Role.LEADER && service.notes.size() > 4);

            assertThat(service.notes)
                    .isEqualTo(Stream.concat(SAVED.stream(), Stream.of("in the log"))
                            .toList());
        }
    }

    @Test
    void aServiceThatLeavesItsSnapshotUnreadDoesNotStart() throws IOException {
        TestCluster cluster = storedNode();
        NotesService careless = new NotesService() {
            @Override
            public void onLoadSnapshot(SnapshotReader snapshot) {}
        };

        assertThat(assertThrows(IllegalStateException.class, () -> cluster.launch(0, careless)))
                .hasMessageThat()
                .contains("call readAll");
        assertThat(ClusterNode.isAlive(cluster.directory(0))).isFalse();
    }

    @Test
    void refusesASnapshotThatIsNotWhole() {
        try (AeronCarrier carrier = TestCarriers.builder().embedded()) {
            assertThat(failure(carrier, (writer, publication) -> writer.send(ENCODER, "only")))
                    .contains("no end marker after 1 messages");
            assertThat(failure(carrier, (writer, publication) -> {
                        await(() -> publication.offer(new UnsafeBuffer(new byte[8])) > 0);
                        writer.finish();
                    }))
                    .isEqualTo("the snapshot has 1 of its 0 messages");
        }
    }

    private static String failure(AeronCarrier carrier, BiConsumer<SnapshotWriter, ExclusivePublication> write) {
        int stream = TestCarriers.newStream();
        Subscription in = carrier.aeron().addSubscription("aeron:ipc", stream);
        ExclusivePublication out = carrier.aeron().addExclusivePublication("aeron:ipc", stream);
        await(() -> in.isConnected() && out.isConnected());
        SnapshotReader reader = new SnapshotReader(in.imageAtIndex(0), YieldingIdleStrategy.INSTANCE);
        write.accept(new SnapshotWriter(out, YieldingIdleStrategy.INSTANCE), out);
        out.close();
        return assertThrows(IllegalStateException.class, () -> reader.readAll(new Inbox()))
                .getMessage();
    }

    private TestCluster storedNode() throws IOException {
        TestCluster cluster = new TestCluster(1, root);
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream(STORED))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = cluster.directory(0).resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
        return cluster;
    }

    /** Stores a node of this version in the zip file that the argument names, for a release to add beside the others. */
    public static void main(String[] arguments) throws IOException {
        TestCluster cluster = new TestCluster(1, Files.createTempDirectory("morsel-node"));
        NotesService service = new NotesService();
        try (AeronCarrier carrier = TestCarriers.builder().embedded();
                ClusterNode node = cluster.launch(0, service);
                ClusterClient client = cluster.client().connect(carrier)) {
            SAVED.forEach(note -> client.send(ENCODER, note));
            await(() -> service.notes.equals(SAVED) && ClusterNode.takeSnapshot(cluster.directory(0)));
            client.send(ENCODER, "in the log");
            await(() -> service.notes.size() > SAVED.size() && node.role() == Cluster.Role.LEADER);
        }
        List<Path> files = new ArrayList<>();
        try (Stream<Path> all = Files.walk(cluster.directory(0))) {
            // Mark files say who runs the node, and where.
            all.filter(file -> Files.isRegularFile(file)
                            && !file.getFileName().toString().matches(".*(mark|lock).*"))
                    .sorted()
                    .forEach(files::add);
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
            for (Path file : files) {
                zip.putNextEntry(
                        new ZipEntry(cluster.directory(0).relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
    }
}
