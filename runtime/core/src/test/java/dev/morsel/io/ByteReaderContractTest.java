package dev.morsel.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Slice;
import dev.morsel.bytes.Varint;
import dev.morsel.dsl.CharSet;
import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a reader promises, whatever its source. */
@ParameterizedClass
@EnumSource(Sources.class)
final class ByteReaderContractTest {
    private static final CharSet LETTERS = CharSet.of("abc");

    private final Sources source;

    @TempDir
    Path directory;

    ByteReaderContractTest(Sources source) {
        this.source = source;
    }

    @Test
    void randomOperationsAgreeWithAString() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            StringBuilder content = new StringBuilder();
            random.ints(random.nextInt(1500), 0, 12).forEach(i -> content.append("aabbcc  \r\n\n\u00FF".charAt(i)));
            boolean folds = seed % 3 == 0;
            String text = folds ? content.toString().replace("\r\n", "\n") : content.toString();
            try (ByteReader reader = source.open(content.toString().getBytes(ISO_8859_1), directory)) {
                Model model = new Model(text, reader.crlfAsLf(folds), random, source.seeks() && !folds);
                for (int i = 0; i < 400; i++) {
                    model.step();
                }
            }
        }
    }

    @Test
    void linesAreThoseOfTheJdk() throws IOException {
        String log = Files.readString(SharedData.path("logs/access.log")).substring(0, 30_000);
        for (String text : List.of(log, log.replace("\n", "\r\n"), "", "\n", "a\r", "a\r\rb\n\r\n\tc")) {
            List<String> lines = new ArrayList<>();
            try (ByteReader reader = source.open(text, directory)) {
                for (Slice line; (line = reader.readLine()) != null; ) {
                    lines.add(line.toString());
                }
            }
            assertThat(lines).isEqualTo(text.lines().toList());
        }
    }

    @Test
    void anExactReadPastTheEndSaysTruncatedAndConsumesNothing() {
        try (ByteReader reader = source.open("abcde", directory)) {
            reader.skip(2);
            assertThat(assertThrows(ReadException.class, () -> reader.readBytes(4)))
                    .hasMessageThat()
                    .isEqualTo("truncated: wanted 4 bytes, but 3 are left (offset 2)");
            assertThat(assertThrows(ReadException.class, () -> reader.readUntil(new byte[] {'\r', '\n'})))
                    .hasMessageThat()
                    .isEqualTo("truncated: the input ends before the delimiter 0D 0A (offset 2)");
            assertThat(reader.peekSlice(1, 10).toString()).isEqualTo("de");
            assertThat(reader.readSlice(3).toString()).isEqualTo("cde");
            assertThat(reader.read()).isEqualTo(-1);
        }
    }

    @Test
    void copiesOutliveTheBuffer() {
        try (ByteReader reader = source.open("key=" + "x".repeat(200), directory)) {
            Slice key = reader.alwaysCopy(true).readUntil(new byte[] {'='});
            assertThat(reader.readWhile(CharSet.ALPHA).length()).isEqualTo(200);
            assertThat(key.toString()).isEqualTo("key");
        }
    }

    @Test
    void varintsAreReadInBothOrders() {
        byte[] content = {(byte) 0xAC, 0x02, (byte) 0x82, 0x2C, (byte) 0x80, 0x00, (byte) 0x80};
        try (ByteReader reader = source.open(content, directory)) {
            assertThat(reader.readVarint(Varint.LOW_FIRST)).isEqualTo(300);
            assertThat(reader.readVarint(Varint.HIGH_FIRST)).isEqualTo(300);
            assertThat(assertThrows(ReadException.class, () -> reader.readVarint(Varint.LOW_FIRST)))
                    .hasMessageThat()
                    .startsWith("overlong");
            reader.skip(2);
            assertThat(assertThrows(ReadException.class, () -> reader.readVarint(Varint.LOW_FIRST)))
                    .hasMessageThat()
                    .startsWith("truncated");
        }
    }

    @Test
    void theRestIsAStream() throws IOException {
        try (ByteReader reader = source.open("head\nand the rest", directory)) {
            assertThat(reader.readLine().toString()).isEqualTo("head");
            assertThat(new String(reader.inputStream().readAllBytes(), UTF_8)).isEqualTo("and the rest");
        }
    }

    @Test
    void useAfterCloseThrowsUntilAReset() {
        ByteReader reader = source.open("abc", directory);
        assertThat(reader.peek()).isEqualTo('a');
        reader.close();
        reader.close();
        List<Runnable> uses = List.of(
                reader::read,
                reader::peek,
                reader::readLine,
                reader::save,
                reader::remaining,
                reader::unread,
                () -> reader.skip(0),
                () -> reader.readSlice(0),
                () -> reader.readWhile(LETTERS),
                () -> reader.readUntil(new byte[1]));
        uses.forEach(use -> assertThrows(IllegalStateException.class, use::run));
        assertThat(reader.reset(new byte[] {9}).read()).isEqualTo(9);
    }

    private static final class Model {
        private final String text;
        private final ByteReader reader;
        private final Random random;
        private final boolean seeks;
        private final ArrayDeque<Integer> saves = new ArrayDeque<>();
        private int at;

        Model(String text, ByteReader reader, Random random, boolean seeks) {
            this.text = text;
            this.reader = reader;
            this.random = random;
            this.seeks = seeks;
        }

        void step() {
            int n = random.nextInt(30);
            int exact = Math.min(n, text.length() - at);
            switch (random.nextInt(14)) {
                case 0 -> readAndUnread();
                case 1 -> assertThat(reader.peek(n)).isEqualTo(byteAt(at + n));
                case 2 -> same(reader.peekSlice(n, 2 * n), at + n, at + 3 * n);
                case 3 -> consumed(reader.readSlice(exact), at + exact);
                case 4 -> consumed(Slice.of(reader.readBytes(exact)), at + exact);
                case 5 -> {
                    byte[] target = new byte[exact + 1];
                    reader.readBytes(target, 1, exact);
                    consumed(new Slice().wrap(target, 1, exact), at + exact);
                }
                case 6 -> {
                    reader.skip(exact);
                    at += exact;
                }
                case 7 -> consumed(reader.readWhile(LETTERS), runEnd(true));
                case 8 -> consumed(reader.readUntil(LETTERS), runEnd(false));
                case 9 -> delimited("ab\n".substring(n % 3));
                case 10 -> {
                    boolean present = byteAt(at) == 0xFF;
                    assertThat(reader.skipIf((byte) 0xFF)).isEqualTo(present);
                    at += present ? 1 : 0;
                }
                case 11 -> {
                    reader.save();
                    saves.push(at);
                }
                default -> endSaveOrSeek();
            }
            assertThat(reader.position()).isEqualTo(at);
            long left = (long) text.length() - at;
            assertThat(reader.remaining()).isAnyOf(left, seeks && left > 0 ? left : -1L);
        }

        private void readAndUnread() {
            assertThat(reader.read()).isEqualTo(byteAt(at));
            if (at < text.length() && random.nextBoolean()) {
                reader.unread();
            } else {
                at = Math.min(at + 1, text.length());
            }
        }

        private void delimited(String delimiter) {
            byte[] bytes = delimiter.getBytes(ISO_8859_1);
            int found = text.indexOf(delimiter, at);
            if (found < 0) {
                assertThrows(ReadException.class, () -> reader.readUntil(bytes));
                return;
            }
            same(reader.peekUntil(bytes), at, found);
            same(reader.readUntil(bytes), at, found);
            at = found + bytes.length;
        }

        private void endSaveOrSeek() {
            if (saves.isEmpty()) {
                at = seeks ? random.nextInt(text.length() + 1) : at;
                reader.seek(at);
                return;
            }
            int saved = saves.pop();
            same(reader.sinceSave(), saved, at);
            if (random.nextBoolean()) {
                reader.restore();
                at = saved;
            } else {
                reader.drop();
            }
        }

        private int runEnd(boolean inside) {
            int end = at;
            while (end < text.length() && ("abc".indexOf(text.charAt(end)) >= 0) == inside) {
                end++;
            }
            return end;
        }

        private int byteAt(int index) {
            return index < text.length() ? text.charAt(index) : -1;
        }

        private void consumed(Slice actual, int end) {
            same(actual, at, end);
            at = end;
        }

        private void same(Slice actual, int from, int to) {
            assertThat(new String(actual.toByteArray(), ISO_8859_1))
                    .isEqualTo(text.substring(Math.min(from, text.length()), Math.min(to, text.length())));
        }
    }
}
