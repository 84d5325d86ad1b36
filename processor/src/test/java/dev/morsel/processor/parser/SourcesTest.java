package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.processor.parser.ComponentsTest.hex;
import static dev.morsel.processor.parser.ErrorsTest.errorOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.annotation.Grammar;
import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.io.ByteReader;
import dev.morsel.parse.Feed;
import dev.morsel.parse.ParseError;
import dev.morsel.parse.ParseException;
import dev.morsel.parse.Records;
import dev.morsel.testing.Allocations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
    @Grammar("cells:(quoted(csv) | [^,\\r\\n\"]+) % ',' (eol | eof)")
    record Row(List<String> cells) {}

    @Grammar("low '-' high ' ' zone:[^ ]+ ' ' file:.+")
    record Span(int low, int high, ZoneId zone, Path file) {
        Span {
            if (low > high) {
                throw new IllegalArgumentException("backwards");
            }
        }
    }

    @Grammar(binary = true, value = "all:node node = '(' within(2, node) | '(' node | 'a' bytes(2)")
    record Nested(String all) {}

    @Grammar(binary = true, value = "![^,]+ ',' | 'a' number:digit+")
    record Looking(Optional<Integer> number) {}

    private static final Row CAFE = new Row(List.of("caf\u00e9", "b"));

    private final SourcesTest_RowParser rows = new SourcesTest_RowParser();

    @TempDir
    Path folder;

    @Test
    void whatFailedInAWithinMayMatchOutsideItOnceMoreIsFed() {
        assertThat(Outcomes.fed(new SourcesTest_NestedParser(), "(abc".getBytes(UTF_8), () -> 3))
                .containsExactly("Nested[all=(abc]");
    }

    @Test
    void inputThatNothingMoreCouldMendIsNotCalledTruncated() {
        assertThat(Outcomes.fed(new SourcesTest_LookingParser(), "a?".getBytes(UTF_8), () -> 1)
                        .get(0))
                .startsWith("@1 offset 1: expected");
    }

    @Test
    void everyKindOfMemoryGivesTheSame() throws IOException {
        byte[] bytes = "caf\u00e9,b".getBytes(UTF_8);
        ByteBuffer direct =
                ByteBuffer.allocateDirect(20).position(3).put(bytes).flip().position(3);
        assertThat(rows.parse(CharBuffer.wrap("caf\u00e9,b")).toRecord()).isEqualTo(CAFE);
        assertThat(rows.parse(direct).toRecord()).isEqualTo(CAFE);
        assertThat(direct.position()).isEqualTo(3);
        assertThat(rows.parse(ByteBuffer.wrap(bytes).asReadOnlyBuffer()).toRecord())
                .isEqualTo(CAFE);
        assertThat(rows.parse(Bytes.wrap(direct.duplicate().clear()), 3, bytes.length)
                        .toRecord())
                .isEqualTo(CAFE);
        assertThat(rows.parse(Bytes.wrap(bytes)).toRecord()).isEqualTo(CAFE);
        assertThat(rows.parse(Slice.of(bytes)).toRecord()).isEqualTo(CAFE);
        assertThat(rows.parse(Files.write(folder.resolve("a"), "caf\u00e9,b".getBytes(UTF_16)))
                        .toRecord())
                .isEqualTo(CAFE);
        assertThat(rows.parse(Outcomes.chunked(bytes, () -> 1)).toRecord()).isEqualTo(CAFE);
        Allocations.assertNone(1000, () -> {
            rows.parse(direct).cells(0);
            rows.parse("caf\u00e9,\"a\"\"b\"").cells(1);
        });
    }

    @Test
    void aPrefixSaysHowMuchItTook() {
        String first = "\u00e9".repeat(700) + ",\uD83D\uDE00\r\n";
        String text = first + "x".repeat(9000);
        assertThat(rows.parsePrefix(text).cellsCount()).isEqualTo(2);
        assertThat(rows.consumed()).isEqualTo(first.length());
        byte[] bytes = text.getBytes(UTF_8);
        rows.parsePrefix(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip());
        assertThat(rows.consumed()).isEqualTo(first.getBytes(UTF_8).length);
    }

    @Test
    void recordsGoOnFromAHeaderAndLeaveTheReaderAfterEachOne() {
        ByteReader reader =
                ByteReader.of(Outcomes.chunked(hex("4949 18 00  01 0200 6869 FF  01 0100 21  01 05"), () -> 2));
        Frames_FrameParser header = new Frames_FrameParser();
        assertThat(header.parsePrefix(reader).version()).isEqualTo(1);
        assertThat(header.consumed()).isEqualTo(4);
        Iterator<Frames_FieldView> fields = new Frames_FieldParser()
                .byteOrder(header.byteOrder())
                .records(reader)
                .iterator();
        assertThat(fields.next().data().toString()).isEqualTo("hi");
        assertThat(reader.read()).isEqualTo(0xFF);
        assertThat(fields.next().data().toString()).isEqualTo("!");
        assertThat(errorOf(fields::next).message()).startsWith("offset 15: the input is truncated: expected u16");
        assertThat(reader.position()).isEqualTo(14);
    }

    @Test
    void aHeaderOutlivesTheWindowThatItWasReadFrom() {
        ByteReader reader = ByteReader.of(stream("caf\u00e9,b\n" + "1,2\n".repeat(100_000)));
        SourcesTest_RowView header = new SourcesTest_RowParser().parsePrefix(reader);
        assertThat(rows.records(reader).toRecords()).hasSize(100_000);
        assertThat(header.toRecord()).isEqualTo(CAFE);
    }

    @Test
    void aShortHeadersOwnTextCanBeParsedAgain() {
        Slice cell = rows.parsePrefix(new ByteReader().reset(new ByteArrayInputStream("a\nb".getBytes(UTF_8))))
                .cells(0);
        assertThat(rows.parse(cell).toRecord()).isEqualTo(new Row(List.of("a")));
    }

    @Test
    void aHeaderInAnArrayIsReadInPlace() {
        byte[] bytes = "a,b\n1,2\n".getBytes(UTF_8);
        SourcesTest_RowView header = rows.parsePrefix(ByteReader.of(bytes));
        bytes[0] = 'z';
        assertThat(header.cells(0).toString()).isEqualTo("z");
    }

    @Test
    void aFileAsPeopleSaveItGivesTheSameAsACleanOne() {
        String clean = "caf\u00e9,b\ncaf\u00e9,b\n";
        List<byte[]> variants = List.of(
                clean.getBytes(UTF_8),
                clean.strip().getBytes(UTF_8),
                ("\uFEFF" + clean.replace("\n", "\r\n") + "\r\n\r\n").getBytes(UTF_8),
                clean.replace("\n", "\r").getBytes(UTF_16),
                ("\uFEFF" + clean + "\n").getBytes(UTF_16LE));
        for (byte[] bytes : variants) {
            assertThat(rows.lines(Outcomes.chunked(bytes, () -> 1)).toRecords()).containsExactly(CAFE, CAFE);
            assertThat(rows.records(Channels.newChannel(new ByteArrayInputStream(bytes)))
                            .toRecords())
                    .containsExactly(CAFE, CAFE);
            assertThat(Outcomes.fed(rows, bytes, () -> 1)).containsExactly(CAFE.toString(), CAFE.toString());
        }
        assertThat(rows.lines(new ByteArrayInputStream(clean.getBytes(ISO_8859_1)), ISO_8859_1)
                        .toRecords())
                .containsExactly(CAFE, CAFE);
    }

    @Test
    void badLinesAreReportedAndPassed() throws IOException {
        Path file =
                Files.writeString(folder.resolve("times"), "7:45\r\n\r\n \t\n7:5\r" + "9".repeat(100_000) + "\n8:15");
        List<ParseError> errors = new ArrayList<>();
        ClockParser parser = new ClockParser();
        parser.maxRecordLength(100);
        int minutes = 0;
        // docs:start parsing-lines
        try (Records<ClockView> clocks = parser.lines(file).onError(errors::add)) {
            for (ClockView clock : clocks) {
                minutes += clock.minute();
            }
        }
        // docs:end parsing-lines
        assertThat(minutes).isEqualTo(60);
        assertThat(errors).hasSize(2);
        assertThat(errors.get(0).message()).startsWith("line 4, column 4: expected a digit, found the end of the line");
        assertThat(errors.get(0).offset()).isEqualTo(14);
        assertThat(errors.get(1).message())
                .startsWith("line 5, column 1: the line is longer than the limit of 100 bytes");
        assertThrows(ParseException.class, () -> parser.lines(file).forEach(clock -> {}));
    }

    @Test
    void aRecordThatRefusesItsValuesIsABadLine() {
        String text = "1-2 UTC a\n3-1 UTC b\n4-5 Nowhere c\n6-7 Z d\n";
        SourcesTest_SpanParser parser = new SourcesTest_SpanParser();
        List<String> seen = new ArrayList<>();
        parser.lines(stream(text))
                .onError(error -> seen.add(error.line() + ":" + error.column()))
                .toRecords()
                .forEach(span -> seen.add(span.file().toString()));
        assertThat(seen).containsExactly("a", "2:1", "3:5", "d").inOrder();
        assertThat(assertThrows(
                        ParseException.class,
                        () -> parser.lines(stream(text)).toRecords().forEach(span -> {})))
                .hasCauseThat()
                .hasMessageThat()
                .isEqualTo("backwards");
        assertThat(parser.parse("3-1 UTC b").toString()).isEqualTo("Span[unreadable: backwards]");
    }

    @Test
    void recordsKnowTheirLineAcrossQuotedLineEndsAndWindows() {
        byte[] bytes = ("a,\"b\r\nc\"\r\n".repeat(30_000) + "d,\"e").getBytes(UTF_16);
        Records<SourcesTest_RowView> records = rows.records(new ByteArrayInputStream(bytes));
        Iterator<SourcesTest_RowView> each = records.iterator();
        for (int i = 0; i < 30_000; i++) {
            each.next();
            if (i % 997 == 0) {
                assertThat(new long[] {records.line(), records.offset()})
                        .isEqualTo(new long[] {1 + 2L * i, 2 + 20L * i});
            }
        }
        ParseError error = errorOf(each::next);
        assertThat(error.message()).startsWith("line 60001, column 5: the input is truncated");
        assertThat(error.offset()).isEqualTo(bytes.length);
    }

    @Test
    void recordsIterateOnceAndTheirViewEndsWithThem() {
        Records<SourcesTest_RowView> records = rows.records(stream("a\n"));
        assertThrows(IllegalStateException.class, () -> records.onError(error -> {}));
        List<SourcesTest_RowView> kept = new ArrayList<>();
        records.forEach(kept::add);
        assertThrows(IllegalStateException.class, kept.get(0)::cellsCount);
        assertThrows(IllegalStateException.class, records::iterator);

        Records<SourcesTest_RowView> abandoned = rows.lines(stream("a\n"));
        Records.Of<SourcesTest_RowView, Row> next = rows.lines(stream("caf\u00e9,b"));
        assertThrows(IllegalStateException.class, abandoned::iterator);
        abandoned.close();
        assertThat(next.toRecords()).containsExactly(CAFE);
    }

    @Test
    void aFeedTellsNeedMoreFromWrong() {
        List<String> names = new ArrayList<>();
        ByteBuffer chunk =
                ByteBuffer.allocateDirect(9).put(hex("01 0002 6869 01 0002 21")).flip();
        // docs:start parsing-feed
        Feed<Frames_FieldView> feed = new Frames_FieldParser().feed();
        feed.add(chunk);
        for (Frames_FieldView field = feed.poll(); field != null; field = feed.poll()) {
            names.add(field.data().toString());
        }
        // docs:end parsing-feed
        assertThat(names).containsExactly("hi");
        feed.end();
        assertThat(errorOf(feed::poll).message()).startsWith("offset 8: the input is truncated");

        Feed<SourcesTest_RowView> text = rows.feed();
        text.add("a,\"b\"".getBytes(UTF_8));
        assertThat(text.poll()).isNull();
        text.add("x".getBytes(UTF_8));
        assertThat(errorOf(text::poll).column()).isEqualTo(6);
    }

    @Test
    void streamsAllocateNothingForEachRecord() {
        byte[] bytes = ("a,\"b\"\"\"," + "c".repeat(100) + "\n").repeat(2000).getBytes(UTF_8);
        ByteArrayInputStream endless = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                pos %= count;
                return super.read(target, offset, length);
            }
        };
        Iterator<SourcesTest_RowView> lines = rows.lines(endless).iterator();
        Allocations.assertNone(5000, () -> lines.next().cells(1));
        endless.reset();
        Iterator<SourcesTest_RowView> records = rows.records(endless).iterator();
        Allocations.assertNone(5000, () -> records.next().cells(1));
        Feed<SourcesTest_RowView> feed = rows.feed();
        int[] at = {0};
        Allocations.assertNone(5000, () -> {
            feed.add(bytes, at[0]++ % bytes.length, 1);
            feed.poll();
        });
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }
}
