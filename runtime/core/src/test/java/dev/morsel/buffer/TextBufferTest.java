package dev.morsel.buffer;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.testing.Allocations;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class TextBufferTest {
    private static final int[] ALPHABET = "abcdefg\né€😀𝄞".codePoints().toArray();

    private boolean failing;

    @TempDir
    Path directory;

    @Test
    void randomEditsAgreeWithAListEvenOnAFailingDisk() throws IOException {
        int failures = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int blockBytes = 16 + random.nextInt(150);
            Disk disk = new Disk();
            disk.full = () -> failing && random.nextInt(15) == 0;
            disk.unreadable = disk.full;
            List<Integer> model = new ArrayList<>();
            try (TextBuffer text =
                    seed % 8 == 0 ? TextBuffer.file(directory, blockBytes) : TextBuffer.file(disk, blockBytes)) {
                for (int i = 0; i < 300; i++) {
                    failing = seed % 2 == 1;
                    failures += edit(random, text, model) ? 0 : 1;
                    failing = false;
                    assertThat(text.size()).isEqualTo(model.size());
                    int from = i % 20 == 19 ? 0 : random.nextInt(model.size() + 1);
                    int to = i % 20 == 19 ? model.size() : Math.min(model.size(), from + random.nextInt(3) * 9);
                    assertThat(text.appendTo(from, to - from, new StringBuilder())
                                    .toString())
                            .isEqualTo(string(model.subList(from, to)));
                }
            }
            assertThat(disk.size()).isEqualTo(0);
        }
        assertThat(failures).isGreaterThan(100);
        assertThat(Content.files(directory)).isEmpty();
    }

    @Test
    void viewsCarryCharactersThatAreSplitAcrossCalls() throws IOException {
        String content = "aé€😀".repeat(1500);
        try (TextBuffer text = TextBuffer.file(directory, 64)) {
            text.insert(0, "<>");
            try (Writer writer = text.writer(1)) {
                writer.write(content);
                for (int i = 0; i < content.length(); i++) {
                    writer.write(content.charAt(i));
                }
            }
            try (OutputStream stream = text.outputStream(1)) {
                stream.write(content.getBytes(UTF_8));
                for (byte next : content.getBytes(UTF_8)) {
                    stream.write(next);
                }
            }
            String expected = content.repeat(4) + ">";
            assertThat(text.inputStream(1).readAllBytes()).isEqualTo(expected.getBytes(UTF_8));
            StringBuilder read = new StringBuilder();
            Reader reader = text.reader(1);
            char[] three = new char[3];
            for (int count; (count = reader.read(three)) >= 0; ) {
                read.append(three, 0, count);
            }
            assertThat(read.toString()).isEqualTo(expected);
        }
    }

    @Test
    void whatIsNotACharacterIsReplacedOrRefused() throws IOException {
        TextBuffer text = TextBuffer.file(new Disk(), 16);
        text.insert(0, new StringReader("abc\uD800\uD800d\uDC00\uD800"));
        OutputStream stream = text.outputStream(text.size());
        assertThat(assertThrows(IOException.class, () -> stream.write(new byte[] {'o', 'k', (byte) 0xFF})))
                .hasMessageThat()
                .isEqualTo("malformed UTF-8 (offset 2)");
        stream.write(0xC3);
        assertThrows(IOException.class, stream::close);
        assertThat(text.appendTo(0, text.size(), new StringBuilder()).toString())
                .isEqualTo("abc\uFFFD\uFFFDd\uFFFD\uFFFDok");
        assertThrows(IndexOutOfBoundsException.class, () -> text.insert(11, "x"));
        assertThrows(IndexOutOfBoundsException.class, () -> text.remove(5, 6));
        text.close();
        assertThrows(IllegalStateException.class, () -> text.codePointAt(0));
    }

    @Test
    void aFullDiskStopsEditsButNotReads() {
        Disk disk = new Disk();
        TextBuffer text = TextBuffer.file(disk, 16);
        text.insert(0, "0123456789");
        disk.full = () -> true;
        assertThrows(UncheckedIOException.class, () -> text.insert(0, "x"));
        assertThat(text.appendTo(0, 10, new StringBuilder()).toString()).isEqualTo("0123456789");
    }

    @Test
    void editsCostTheSameTrafficInATextAHundredTimesLonger() {
        assertThat(trafficOfEdits(2_048_000)).isEqualTo(trafficOfEdits(20_480));
    }

    @Test
    void theFileIsReusedAfterDeletes() {
        Disk disk = new Disk();
        TextBuffer text = TextBuffer.file(disk, 256);
        Random random = new Random(1);
        text.insert(0, "x".repeat(5000));
        for (int i = 0; i < 20_000; i++) {
            text.insert(random.nextInt(5000), "0123456789");
            text.remove(random.nextInt(5000), 10);
        }
        assertThat(disk.size()).isLessThan(4 * 5000 * Integer.BYTES);
    }

    @Test
    void nothingIsAllocated() {
        try (TextBuffer text = TextBuffer.file(directory, 256)) {
            text.insert(0, "x".repeat(10_000));
            int[] target = new int[100];
            Allocations.assertNone(200, () -> {
                text.insert(5000, "é😀 and more");
                text.readAt(100, target, 0, 100);
                text.remove(5000, 11);
            });
        }
    }

    private static long trafficOfEdits(int size) {
        Disk disk = new Disk();
        TextBuffer text = TextBuffer.file(disk, 1024);
        text.insert(0, "x".repeat(size));
        Random random = new Random(1);
        disk.traffic = 0;
        for (int i = 0; i < 1000; i++) {
            text.insert(size / 2 + random.nextInt(600), "abc");
            text.remove(size / 2 + random.nextInt(600), 2);
        }
        assertThat(disk.traffic).isGreaterThan(0);
        return disk.traffic;
    }

    /** Makes one edit to both, and returns whether the disk let it finish. */
    private static boolean edit(Random random, TextBuffer text, List<Integer> model) {
        int index = random.nextInt(model.size() + 1);
        int length = random.nextInt(random.nextInt(8) == 0 ? 200 : 10);
        List<Integer> inserted = random.ints(length, 0, ALPHABET.length)
                .mapToObj(i -> ALPHABET[i])
                .toList();
        try {
            int operation = random.nextInt(100);
            if (operation < 30) {
                assertThat(text.insert(index, string(inserted))).isEqualTo(length);
            } else if (operation < 55) {
                assertThat(text.insert(index, new StringReader(string(inserted))))
                        .isEqualTo(length);
            } else if (operation < 99) {
                int count = Math.min(length, model.size() - index);
                text.remove(index, count);
                model.subList(index, index + count).clear();
            } else {
                text.clear();
                model.clear();
                index = 0;
            }
            return true;
        } catch (UncheckedIOException e) {
            return false;
        } finally {
            model.addAll(index, inserted.subList(0, (int) text.size() - model.size()));
        }
    }

    private static String string(List<Integer> codePoints) {
        StringBuilder text = new StringBuilder();
        codePoints.forEach(text::appendCodePoint);
        return text.toString();
    }
}
