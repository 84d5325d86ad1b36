package dev.morsel.support;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ScanTest {
    private static final int[] ALPHABET = {
        0, 1, '\t', '\n', 0x0B, '\r', 0x0E, 'a', 'a', 'a', 0x7F, 0x80, 0x8A, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2,
        0xE0, 0xED, 0xF0, 0xF4, 0xF5
    };
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

    @Test
    void searchesAgreeWithTheJdk() {
        Random random = new Random(3);
        for (int round = 0; round < 50_000; round++) {
            byte[] bytes = new byte[random.nextInt(30)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) ALPHABET[random.nextInt(ALPHABET.length)];
            }
            int to = random.nextInt(bytes.length + 1);
            int from = random.nextInt(to + 1);
            String text = new String(bytes, 0, to, ISO_8859_1);

            int wanted = ALPHABET[round % ALPHABET.length];
            int found = text.indexOf(wanted, from);
            assertThat(Scan.indexOf(bytes, from, to, (byte) wanted)).isEqualTo(found < 0 ? to : found);

            Matcher ends = LINE_END.matcher(text);
            assertThat(Scan.lineEnd(bytes, from, to)).isEqualTo(ends.find(from) ? ends.start() : to);
            boolean afterReturn = from > 0 && bytes[from - 1] == '\r';
            assertThat(Scan.countLineEnds(bytes, 0, from, false) + Scan.countLineEnds(bytes, from, to, afterReturn))
                    .isEqualTo(ends.reset().results().count());

            ByteBuffer input = ByteBuffer.wrap(bytes, from, to - from);
            UTF_8.newDecoder().decode(input, CharBuffer.allocate(64), true);
            assertThat(Scan.utf8End(bytes, from, to)).isEqualTo(input.position());
        }
    }
}
