package dev.morsel.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.testing.Allocations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class CodePointReaderTest {
    private static final int[] ALPHABET = "ab \r\n\né€😀".codePoints().toArray();

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void randomOperationsAgreeWithAnArray(Sources source) {
        for (int seed = 0; seed < 4; seed++) {
            String text = randomText(seed);
            check(text, CodePointReader.of(source.open(text, directory)), start -> start.getBytes(UTF_8).length);
        }
        String text = randomText(9);
        byte[] marked = ("\uFEFF" + text).getBytes(UTF_16LE);
        check(text, CodePointReader.of(source.open(marked, directory)), start -> 2 + 2 * start.length());
    }

    @Test
    void readsBytesOffTheHeap() {
        Bytes bytes = Bytes.allocateDirect(3);
        bytes.putBytes(0, "aé".getBytes(UTF_8));

        assertThat(rest(CodePointReader.of(bytes))).isEqualTo("aé");
    }

    @Test
    void textCountsOffsetsInChars() {
        String text = randomText(1);
        check(text, CodePointReader.of(text), String::length);
        check(text, CodePointReader.of("\uFEFF" + text), start -> 1 + start.length());
    }

    @ParameterizedTest
    @EnumSource
    void malformedInputIsAnErrorOnlyWhenReached(Sources source) {
        byte[] content = HexFormat.of().parseHex("610ac3a9ff62");
        try (CodePointReader reader = CodePointReader.of(source.open(content, directory))) {
            assertThat(assertThrows(ReadException.class, () -> reader.peek(3)))
                    .hasMessageThat()
                    .isEqualTo("line 2, column 2: malformed UTF-8 (offset 4)");
            assertThat(new int[] {reader.read(), reader.read(), reader.read()}).isEqualTo(new int[] {'a', '\n', 'é'});
            assertThat(assertThrows(ReadException.class, reader::read).offset()).isEqualTo(4);
            assertThat(rest(reader.replaceMalformed(true))).isEqualTo("\uFFFDb");
        }
    }

    @ParameterizedTest
    @EnumSource
    void replacementAgreesWithTheJdk(Sources source) {
        // Without ED: the JDK replaces an encoded surrogate once, and the Unicode standard's practice thrice.
        byte[] kinds = HexFormat.of().parseHex("418090a0bfc0c2e0e1f0f1f4f5ff");
        Random random = new Random(5);
        byte[] content = new byte[3000];
        for (int i = 1; i < content.length; i++) {
            content[i] = kinds[random.nextInt(kinds.length)];
        }
        content[content.length - 1] = (byte) 0xE1;
        try (CodePointReader reader = CodePointReader.of(source.open(content, directory))) {
            assertThat(rest(reader.replaceMalformed(true))).isEqualTo(new String(content, UTF_8));
        }
    }

    @Test
    void aLoneSurrogateIsMalformed() {
        CodePointReader reader = CodePointReader.of("a\uD83Db");
        assertThat(assertThrows(ReadException.class, () -> rest(reader)))
                .hasMessageThat()
                .isEqualTo("line 1, column 2: the surrogate U+D83D lacks its other half (offset 1)");
        assertThat(rest(reader.replaceMalformed(true))).isEqualTo("\uFFFDb");
    }

    @Test
    void aLimitLeavesTheRestInTheSource() {
        ByteReader bytes = ByteReader.of("é€😀tail".getBytes(UTF_8));
        CodePointReader reader = CodePointReader.of(bytes).limit(3);
        assertThat(reader.peek(3)).isEqualTo(-1);
        assertThat(rest(reader)).isEqualTo("é€😀");
        assertThat(bytes.readLine().toString()).isEqualTo("tail");
    }

    @Test
    void unreadingStopsAtTheHistory() {
        CodePointReader reader = CodePointReader.of("x".repeat(5000)).history(10);
        assertThat(rest(reader)).hasLength(5000);
        assertThat(assertThrows(IllegalStateException.class, () -> reader.unread(11)))
                .hasMessageThat()
                .isEqualTo("cannot unread 11 code points: 10 are remembered");
        reader.unread(10);
        assertThrows(IllegalStateException.class, reader::unread);
    }

    @Test
    void aFailureInsideACharacterLosesNothing() {
        CodePointReader reader = CodePointReader.of(Sources.failingAt(6, "abcd😀!".getBytes(UTF_8)));
        assertThat(reader.read(new int[9], 0, 9)).isEqualTo(4);
        assertThrows(UncheckedIOException.class, reader::read);
        assertThat(rest(reader)).isEqualTo("😀!");
    }

    @Test
    void theRestIsAStreamUntilClosed() throws IOException {
        CodePointReader reader = CodePointReader.of("#é😀");
        assertThat(reader.read()).isEqualTo('#');
        assertThat(reader.inputStream().readAllBytes()).isEqualTo("é😀".getBytes(UTF_8));
        reader.unread(2);
        reader.close();
        assertThrows(IllegalStateException.class, reader::read);
        assertThrows(IllegalStateException.class, reader::unread);
    }

    @Test
    void nothingIsAllocated() {
        String text = randomText(2);
        byte[] content = text.getBytes(UTF_8);
        ByteReader bytes = new ByteReader();
        CodePointReader reader = CodePointReader.of(bytes);
        int[] target = new int[50];
        Allocations.assertNone(10, () -> {
            for (int i = 0; i < 2; i++) {
                CodePointReader started = i == 0 ? reader.reset(text) : reader.reset(bytes.reset(content));
                while (started.read(target, 0, target.length) > 0) {
                    started.unread();
                    started.peek(3);
                    started.read();
                }
            }
        });
    }

    private static String randomText(int seed) {
        int[] codePoints = new Random(seed)
                .ints(1500, 0, ALPHABET.length)
                .map(i -> ALPHABET[i])
                .toArray();
        return new String(codePoints, 0, codePoints.length);
    }

    private static String rest(CodePointReader reader) {
        StringBuilder rest = new StringBuilder();
        for (int codePoint; (codePoint = reader.read()) >= 0; ) {
            rest.appendCodePoint(codePoint);
        }
        return rest.toString();
    }

    private static void check(String text, CodePointReader reader, ToIntFunction<String> offsetAfter) {
        int[] all = text.codePoints().toArray();
        Random random = new Random(all.length);
        int at = 0;
        int floor = 0;
        for (int i = 0; i < 300; i++) {
            int n = 1 + random.nextInt(random.nextInt(10) == 0 ? 700 : 20);
            int[] target = new int[n];
            switch (random.nextInt(8)) {
                case 0 -> assertThat(reader.read()).isEqualTo(at < all.length ? all[at++] : -1);
                case 1 -> assertThat(reader.peek(n)).isEqualTo(at + n < all.length ? all[at + n] : -1);
                case 2 -> {
                    int count = Math.max(0, reader.peek(target, 0, n));
                    assertThat(Arrays.copyOf(target, count))
                            .isEqualTo(Arrays.copyOfRange(all, at, Math.min(at + n, all.length)));
                }
                case 3 -> {
                    if (n > at - floor) {
                        assertThrows(IllegalStateException.class, () -> reader.unread(n));
                    } else {
                        reader.unread(n);
                        at -= n;
                    }
                }
                case 4 -> {
                    if (n % 4 == 0) {
                        reader.forget();
                        floor = at;
                    }
                }
                default -> {
                    int count = reader.read(target, 0, n);
                    assertThat(count > 0).isEqualTo(at < all.length);
                    count = Math.max(count, 0);
                    assertThat(Arrays.copyOf(target, count)).isEqualTo(Arrays.copyOfRange(all, at, at += count));
                }
            }
            String start = new String(all, 0, at);
            String lastLine = start.substring(Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r')) + 1);
            assertThat(reader.position()).isEqualTo(at);
            assertThat(reader.line()).isEqualTo((start + "x").lines().count());
            assertThat(reader.column()).isEqualTo(lastLine.codePoints().count() + 1);
            if (at > 0) {
                assertThat(reader.offset()).isEqualTo(offsetAfter.applyAsInt(start));
            }
        }
        reader.close();
    }
}
