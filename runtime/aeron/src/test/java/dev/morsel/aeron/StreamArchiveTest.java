package dev.morsel.aeron;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.testing.Inbox.await;
import static dev.morsel.testing.Inbox.take;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.testing.Allocations;
import dev.morsel.testing.Inbox;
import dev.morsel.testing.TextEncoder;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.MessageHandler;
import io.aeron.archive.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class StreamArchiveTest {
    private static final String IPC = "aeron:ipc";
    private static AeronCarrier carrier;

    private final TextEncoder encoder = new TextEncoder();
    private final int stream = TestCarriers.newStream();

    @TempDir
    Path directory;

    @BeforeAll
    static void start() {
        carrier = TestCarriers.builder().embedded();
    }

    @AfterAll
    static void stop() {
        carrier.close();
    }

    @Test
    void replaysFromASavedCheckpointAcrossARestartAndGoesOnLive() throws IOException {
        List<String> old = IntStream.range(0, 300)
                .mapToObj(i -> i + "x".repeat(i % 7 == 0 ? 5000 : 0))
                .toList();
        String saved;
        try (StreamArchive archive = open()) {
            archive.record(IPC, stream);
            archive.record(IPC, stream);
            publish(archive, old).close();
            ReplaySubscriber in = archive.replay(IPC, stream, Checkpoint.START);
            assertThat(in.isLive()).isFalse();
            assertThat(take(in, 100).texts()).isEqualTo(old.subList(0, 100));
            saved = in.checkpoint().toString();
        }
        try (StreamArchive archive = open()) {
            archive.record(IPC, stream);
            AeronPublisher out = publish(archive, List.of("restarted"));
            ReplaySubscriber in = archive.replay(IPC, stream, Checkpoint.parse(saved + "\r\n"));

            assertThat(take(in, 200).texts()).isEqualTo(old.subList(100, 300));
            assertThat(take(in, 1).texts()).containsExactly("restarted");
            assertThat(in.isLive()).isTrue();
            long position = out.send(encoder, "live");
            assertThat(take(in, 1).entries().get(0).position()).isEqualTo(position);
            await(() ->
                    in.poll(new Inbox(), 1) == 0 && in.checkpoint().equals(Checkpoint.parse("[2,1@" + position + "]")));
            out.close();
        }
    }

    @Test
    void followsPublishersThatStartLaterOrRunSideBySide() throws IOException {
        try (StreamArchive archive = open()) {
            archive.record(IPC, stream);
            archive.record(IPC, TestCarriers.newStream());
            ReplaySubscriber in = archive.replay(IPC, stream, Checkpoint.START);
            AeronPublisher first = publish(archive, List.of("a"));
            AeronPublisher second = publish(archive, List.of("b"));
            assertThat(take(in, 2).texts()).containsExactly("a", "b").inOrder();
            Checkpoint both = in.checkpoint();
            first.send(encoder, "c");
            second.send(encoder, "d");
            assertThat(take(in, 2).texts()).containsExactly("c", "d");
            first.close();
            second.close();

            await(() -> in.poll(new Inbox(), 1) == 0 && in.checkpoint().equals(Checkpoint.parse("[2]")));

            assertThat(take(archive.replay(IPC, stream, both), 2).texts()).containsExactly("c", "d");
            assertThat(archive.stopRecording(IPC, stream)).isTrue();
            assertThat(archive.stopRecording(IPC, stream)).isFalse();
        }
    }

    @Test
    void aCheckpointNeverFallsInsideOrAfterAMessageThatWasNotHandled() throws IOException {
        try (StreamArchive archive = open()) {
            archive.record(IPC, stream);
            publish(archive, List.of("small", "b".repeat(5000))).close();
            ReplaySubscriber in = archive.replay(IPC, stream, Checkpoint.START);
            take(in, 1);
            MessageHandler failing = (buffer, offset, length, header) -> {
                throw new ArithmeticException();
            };
            assertThrows(ArithmeticException.class, () -> await(() -> in.poll(failing, 1) > 0));

            assertThat(take(archive.replay(IPC, stream, in.checkpoint()), 1).texts())
                    .containsExactly("b".repeat(5000));
        }
    }

    @Test
    void recordsThroughASpyAndReplaysToAnotherDriver() throws IOException {
        String control = "aeron:udp?endpoint=127.0.0.1:" + Ports.free(1);
        String channel = "aeron:udp?endpoint=127.0.0.1:" + Ports.free(1);
        try (StreamArchive archive = StreamArchive.embedded(
                        carrier,
                        directory,
                        context -> small(context).controlChannelEnabled(true).controlChannel(control));
                AeronCarrier far = TestCarriers.builder().embedded();
                StreamArchive remote = StreamArchive.connect(
                        far,
                        control,
                        "aeron:udp?endpoint=127.0.0.1:0",
                        context -> context.messageTimeoutNs(TimeUnit.MINUTES.toNanos(1)))) {
            archive.record("aeron-spy:" + channel, stream);
            AeronPublisher out = carrier.publisher(channel + "|ssc=true", stream);
            out.send(encoder, "recorded");
            archive.awaitRecorded(out);
            ReplaySubscriber in = remote.replay(channel, stream, Checkpoint.START);

            assertThat(take(in, 1).texts()).containsExactly("recorded");
            out.send(encoder, "live");
            assertThat(take(in, 1).texts()).containsExactly("live");
            out.close();
        }
    }

    @Test
    void allocatesNothingPerMessage() throws IOException {
        try (StreamArchive archive = open()) {
            archive.record(IPC, stream);
            AeronPublisher out = publish(archive, List.of("first"));
            ReplaySubscriber in = archive.replay(IPC, stream, Checkpoint.START);
            take(in, 1);
            MessageHandler ignore = (buffer, offset, length, header) -> {};
            IdleStrategy idle = IdleStrategy.backingOff();
            Duration patience = Duration.ofMinutes(1);

            Allocations.assertNone(50, () -> {
                out.send(encoder, "steady");
                in.poll(ignore, 1, idle, patience);
            });
            out.close();
        }
    }

    @Test
    void refusesADirectoryInUseAndAForeignCheckpoint() throws IOException {
        try (StreamArchive archive = open()) {
            archive.record(IPC, stream);
            publish(archive, List.of("one")).close();

            assertThat(assertThrows(IOException.class, this::open))
                    .hasMessageThat()
                    .contains("is in use");
            for (String foreign : List.of("[2]", "[1,0@4096]")) {
                assertThat(assertThrows(
                                IllegalArgumentException.class,
                                () -> archive.replay(IPC, stream, Checkpoint.parse(foreign))))
                        .hasMessageThat()
                        .contains(foreign + " lies outside");
            }
        }
    }

    @Test
    void purgesARecordingThroughAeronsOwnClient() throws IOException {
        try (StreamArchive archive = open()) {
            archive.record(IPC, stream);
            publish(archive, List.of("purged")).close();
            await(() -> archive.aeronArchive().getStopPosition(0) > 0);

            archive.aeronArchive().purgeRecording(0);
            AeronPublisher out = publish(archive, List.of("kept"));

            assertThat(take(archive.replay(IPC, stream, Checkpoint.START), 1).texts())
                    .containsExactly("kept");
            assertThat(assertThrows(
                            IllegalArgumentException.class,
                            () -> archive.replay(IPC, stream, Checkpoint.parse("[1,0@0]"))))
                    .hasMessageThat()
                    .contains("purged");
            out.close();
        }
    }

    @Test
    void refusesAFileOrADanglingLinkAsItsDirectory() throws IOException {
        Path file = Files.createFile(directory.resolve("file"));
        Path link = Files.createSymbolicLink(directory.resolve("link"), Path.of("gone"));

        assertThat(assertThrows(IOException.class, () -> StreamArchive.embedded(carrier, file)))
                .hasMessageThat()
                .isEqualTo(file + " is not a directory");
        assertThat(assertThrows(IOException.class, () -> StreamArchive.embedded(carrier, link)))
                .hasMessageThat()
                .isEqualTo(link + " is not a directory, but a symbolic link to gone, which does not exist");
    }

    @Test
    void refusesTextThatIsNotAWholeCheckpoint() {
        for (String text : List.of("", "[", "[]", "[4,3@10", "[4,3@1]", "[4,4@0]", "[-1]", "[4,3]", "[4,3@0,3@32]")) {
            assertThat(assertThrows(IllegalArgumentException.class, () -> Checkpoint.parse(text)))
                    .hasMessageThat()
                    .contains("is not a checkpoint");
        }
        assertThat(Checkpoint.parse("[4,1@0,3@1024]").toString()).isEqualTo("[4,1@0,3@1024]");
    }

    private StreamArchive open() throws IOException {
        return StreamArchive.embedded(carrier, directory, StreamArchiveTest::small);
    }

    private static Archive.Context small(Archive.Context context) {
        return context.segmentFileLength(TestCarriers.TERM).replayLingerTimeoutNs(0);
    }

    private AeronPublisher publish(StreamArchive archive, List<String> texts) {
        AeronPublisher out = carrier.exclusivePublisher(IPC, stream);
        texts.forEach(text -> out.send(encoder, text));
        archive.awaitRecorded(out);
        return out;
    }
}
