package dev.morsel.buffer;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.bytes.Slice;
import dev.morsel.io.ByteReader;
import dev.morsel.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class LargerThanHeapTest {
    private static final int LINES = 1 << 20;
    private static final int LINE_BYTES = 1024;

    @TempDir
    Path directory;

    @Test
    void aGigabyteLiesInAQueueAndPassesThroughAReader() throws Exception {
        assertThat(ChildJvm.run(Gigabyte.class, List.of("-Xmx64m"), directory.toString()))
                .isEqualTo(new ChildJvm.Result(0, "held 1073741824, read 1048576 lines in order, left []"));
        assertThat(Content.files(directory)).isEmpty();
    }

    @Test
    void aTextLargerThanTheHeapIsEdited() throws Exception {
        assertThat(ChildJvm.run(LongText.class, List.of("-Xmx16m"), directory.toString()))
                .isEqualTo(new ChildJvm.Result(0, "29999995: <0123 3456😀7890 6789>, left []"));
    }

    static final class Gigabyte {
        private Gigabyte() {}

        public static void main(String[] arguments) throws IOException {
            Path directory = Path.of(arguments[0]);
            String padding = ".".repeat(LINE_BYTES - 9) + "\n";
            byte[] rest = Content.bytes(padding);
            try (ByteQueue queue = ByteQueue.unbounded(8 << 20, directory);
                    ByteReader reader = ByteReader.of(queue.inputStream())) {
                for (int i = 0; i < LINES; i++) {
                    queue.writeText(number(i));
                    queue.write(rest);
                }
                System.out.print("held " + queue.size());
                int inOrder = 0;
                for (Slice line; (line = reader.readLine()) != null; ) {
                    inOrder += line.length() == LINE_BYTES - 1 && line.startsWith(number(inOrder)) ? 1 : 0;
                }
                System.out.print(", read " + inOrder + " lines in order");
            }
            System.out.print(", left " + Content.files(directory));
        }

        private static String number(int line) {
            return Integer.toString(10_000_000 + line);
        }
    }

    static final class LongText {
        private LongText() {}

        public static void main(String[] arguments) throws IOException {
            Path directory = Path.of(arguments[0]);
            try (TextBuffer text = TextBuffer.file(directory)) {
                String digits = "0123456789".repeat(1000);
                for (int i = 0; i < 3000; i++) {
                    text.insert(text.size(), digits);
                }
                text.insert(text.size(), ">");
                text.insert(15_000_007, "😀");
                text.insert(0, "<");
                text.remove(20_000_000, 8);
                StringBuilder seen = text.appendTo(0, 5, new StringBuilder()).append(' ');
                text.appendTo(15_000_004, 9, seen).append(' ');
                text.appendTo(text.size() - 5, 5, seen);
                System.out.write(Slice.of(text.size() + ": " + seen).toByteArray());
            }
            System.out.print(", left " + Content.files(directory));
        }
    }
}
