package dev.morsel.log;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.log.Logs.SMALL;
import static dev.morsel.log.Logs.TERM;
import static dev.morsel.log.Logs.drain;
import static dev.morsel.log.Logs.send;
import static dev.morsel.testing.Inbox.bytes;

import dev.morsel.testing.ChildJvm;
import dev.morsel.testing.Inbox;
import dev.morsel.transport.Claim;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import io.aeron.FragmentAssembler;
import io.aeron.LogBuffers;
import io.aeron.logbuffer.Header;
import io.aeron.logbuffer.LogBufferDescriptor;
import io.aeron.logbuffer.TermReader;
import io.aeron.samples.LogInspector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The format is a promise: to Aeron's readers, and to the files that earlier versions wrote. */
final class LogFormatTest {
    private static final List<String> FOR_AERON = List.of("--add-opens", "java.base/jdk.internal.misc=ALL-UNNAMED");
    private static final int MESSAGES = 200;
    private static final int READ_BY_BILLING = 150;

    /** Prints a log's settings and its last two terms, with Aeron's code alone. */
    static final class AeronReader {
        public static void main(String[] arguments) {
            try (LogBuffers buffers = new LogBuffers(arguments[0])) {
                UnsafeBuffer metadata = buffers.metaDataBuffer();
                int initialTermId = LogBufferDescriptor.initialTermId(metadata);
                int shift = LogBufferDescriptor.positionBitsToShift(buffers.termLength());
                long tail = LogBufferDescriptor.rawTailVolatile(metadata);
                System.out.println(List.of(
                        LogBufferDescriptor.mtuLength(metadata),
                        LogBufferDescriptor.isConnected(metadata),
                        LogBufferDescriptor.endOfStreamPosition(metadata) == Long.MAX_VALUE,
                        LogBufferDescriptor.computePosition(
                                LogBufferDescriptor.termId(tail), (int) tail, shift, initialTermId)));
                FragmentAssembler printer = new FragmentAssembler((buffer, offset, length, header) ->
                        System.out.println(header.position() + " " + header.streamId() + " " + header.reservedValue()
                                + " " + buffer.getStringWithoutLengthAscii(offset, length)));
                int active = LogBufferDescriptor.activeTermCount(metadata);
                for (int count = active - 1; count <= active; count++) {
                    UnsafeBuffer term = buffers.duplicateTermBuffers()[LogBufferDescriptor.indexByTermCount(count)];
                    TermReader.read(
                            term,
                            0,
                            printer,
                            Integer.MAX_VALUE,
                            new Header(initialTermId, shift),
                            Throwable::printStackTrace);
                }
            }
        }
    }

    @TempDir
    Path directory;

    @Test
    void aeronReadsOurFile() throws Exception {
        Path path = directory.resolve("log");
        List<Long> positions = write(path);
        long tail = positions.get(MESSAGES - 1);
        List<String> expected = new ArrayList<>(List.of("[1408, true, true, " + tail + "]"));
        IntStream.range(0, MESSAGES)
                .filter(i -> positions.get(i) > (tail / TERM - 1) * TERM)
                .forEach(i -> expected.add(positions.get(i) + " 42 " + i + " " + text(i)));

        ChildJvm.Result read = ChildJvm.run(AeronReader.class, FOR_AERON, path.toString());
        ChildJvm.Result inspected = ChildJvm.run(LogInspector.class, FOR_AERON, path.toString());

        assertThat(tail).isGreaterThan(4L * TERM);
        assertThat(read.output().lines().toList()).isEqualTo(expected);
        assertThat(inspected.exitCode()).isEqualTo(0);
        assertThat(inspected.output()).contains("reserved-value=" + (MESSAGES - 1));
    }

    /** The stored file comes from another boot, so this takes it through recovery and its checksums too. */
    @Test
    void readsTheFileThatVersion1Wrote() throws IOException {
        Path path = Files.write(directory.resolve("log"), stored());

        try (Log log = Log.open(path)) {
            Inbox unread = Inbox.take(log.subscriber("billing"), MESSAGES - READ_BY_BILLING);
            Subscriber audit = log.subscriber("audit");

            assertThat(unread.texts())
                    .isEqualTo(IntStream.range(READ_BY_BILLING, MESSAGES)
                            .mapToObj(LogFormatTest::text)
                            .toList());
            assertThat(unread.entries().get(0).reservedValue()).isEqualTo(READ_BY_BILLING);
            assertThat(log.status().recovery().orElseThrow().droppedBytes()).isEqualTo(0);
            assertThat(log.status().streamId()).isEqualTo(42);
            send(log.publisher(), "and on");
            assertThat(drain(audit)).containsExactly("and on");
        }
    }

    @Test
    void inspectsEveryFrameThatTheStoredFileHolds() throws IOException {
        Path path = Files.write(directory.resolve("log"), stored());
        Inbox frames = new Inbox();

        Log.inspectFrames(path, frames);

        int first = (int) frames.entries().get(0).reservedValue();
        assertThat(first).isLessThan(READ_BY_BILLING);
        assertThat(String.join("", frames.texts()))
                .isEqualTo(String.join(
                        "",
                        IntStream.range(first, MESSAGES)
                                .mapToObj(LogFormatTest::text)
                                .toList()));
        assertThat(Arrays.mismatch(Files.readAllBytes(path), stored())).isEqualTo(-1);
    }

    /** Writes what the stored file holds: fragments, aborted claims, reused terms, and term ids that wrap. */
    static List<Long> write(Path path) throws IOException {
        List<Long> positions = new ArrayList<>();
        try (Log log = Log.open(path, SMALL.streamId(42).initialTermId(Integer.MAX_VALUE - 3))) {
            Subscriber billing = log.subscriber("billing");
            Subscriber audit = log.subscriber("audit");
            Publisher[] out = {log.publisher(), log.publisher()};
            for (int i = 0; i < MESSAGES; i++) {
                try (Claim aborted = new Claim()) {
                    out[0].tryClaim(i, aborted);
                }
                int number = i;
                Inbox.await(() -> out[number % 2].offer(
                                bytes(text(number)), 0, text(number).length(), number)
                        > 0);
                positions.add(out[0].position());
                drain(audit);
                if (i < READ_BY_BILLING) {
                    drain(billing);
                }
            }
        }
        return positions;
    }

    private static String text(int number) {
        return ("message " + number + ";").repeat(number % 3 == 0 ? 330 : 2);
    }

    private static byte[] stored() throws IOException {
        try (InputStream in = new GZIPInputStream(LogFormatTest.class.getResourceAsStream("version-1.log.gz"))) {
            return in.readAllBytes();
        }
    }
}
