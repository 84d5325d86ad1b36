package dev.morsel.samples.docs;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.log.Log;
import dev.morsel.parse.Feed;
import dev.morsel.parse.Records;
import dev.morsel.testing.SharedData;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class TutorialTest {
    private static final String LINE = "2026-03-14T09:30:00Z harbour -2.5C 81%";

    @Test
    void parsesALine() {
        // docs:start tutorial-parse
        ReadingParser parser = new ReadingParser();
        ReadingView view = parser.parse("2026-03-14T09:30:00Z harbour -2.5C 81%");

        int tenths = view.tenths(); // -25
        boolean atHarbour = view.station().contentEquals("harbour");
        int humidity = view.hasHumidity() ? view.humidity() : 0;
        Reading kept = view.toRecord();
        // docs:end tutorial-parse

        assertThat(List.of(tenths, atHarbour, humidity, kept.station()))
                .containsExactly(-25, true, 81, "harbour")
                .inOrder();
    }

    @Test
    void explainsABadLine() throws IOException {
        ReadingParser parser = new ReadingParser();
        List<String> problems = new ArrayList<>();
        // docs:start tutorial-error
        if (parser.tryParse("2026-03-14T09:30:00Z harbour 7.5K") == null) {
            problems.add(parser.error().message());
        }
        // docs:end tutorial-error

        assertThat(Files.readString(SharedData.checkout().resolve("docs/tutorial.md")))
                .contains("```text\n" + problems.get(0) + "\n```");
    }

    @Test
    void readsAFile(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("readings.txt"), List.of(LINE, "oops", LINE.replace("-2.5", "4")));
        ReadingParser parser = new ReadingParser();
        List<Long> badLines = new ArrayList<>();
        // docs:start tutorial-lines
        int warmest = Integer.MIN_VALUE;
        try (Records<ReadingView> readings = parser.lines(file).onError(error -> badLines.add(error.line()))) {
            for (ReadingView reading : readings) {
                warmest = Math.max(warmest, reading.tenths());
            }
        }
        // docs:end tutorial-lines

        assertThat(warmest).isEqualTo(40);
        assertThat(badLines).containsExactly(2L);
    }

    @Test
    void walksATree() {
        assertThat(total(new SumParser().parse("(1 + (20 + 300) + 4000)"))).isEqualTo(4321);
    }

    // docs:start tutorial-walk
    static long total(SumView sum) {
        if (sum instanceof Sum_GroupView group) {
            long total = 0;
            for (int i = 0; i < group.termsCount(); i++) {
                total += total(group.terms(i));
            }
            return total;
        }
        return ((Sum_LiteralView) sum).value();
    }
    // docs:end tutorial-walk

    @Test
    void readsFramesFromPieces() {
        List<ByteBuffer> pieces = Stream.of("cafe1200", "026869cafe13", "000121")
                .map(hex -> ByteBuffer.wrap(HexFormat.of().parseHex(hex)))
                .toList();
        List<String> payloads = new ArrayList<>();
        // docs:start tutorial-feed
        Feed<FrameView> feed = new FrameParser().feed();
        for (ByteBuffer piece : pieces) {
            feed.add(piece);
            for (FrameView frame = feed.poll(); frame != null; frame = feed.poll()) {
                payloads.add(frame.payload().toString());
            }
        }
        // docs:end tutorial-feed

        assertThat(payloads).containsExactly("hi", "!").inOrder();
    }

    @Test
    void sendsALine(@TempDir Path folder) throws IOException {
        ReadingParser parser = new ReadingParser();
        String line = LINE;
        List<Reading> received = new ArrayList<>();
        // docs:start tutorial-send
        try (Log log = Log.open(folder.resolve("readings.log"))) {
            Subscriber in = log.subscriber("archiver");
            Publisher out = log.publisher();
            out.send(new ReadingEncoder(), parser.parse(line));

            ReadingDecoder decoder = new ReadingDecoder();
            in.poll(
                    (buffer, offset, length, header) ->
                            received.add(decoder.wrap(buffer, offset, length).toRecord()),
                    10);
        }
        // docs:end tutorial-send

        assertThat(received).containsExactly(parser.parse(LINE).toRecord());
    }
}
