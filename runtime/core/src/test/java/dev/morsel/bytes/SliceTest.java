package dev.morsel.bytes;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.testing.Allocations;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SliceTest {
    private static final int[] ALPHABET = {'a', 'b', 0, 0x80, 0xA0, 0xBF, 0xC3, 0xE0, 0xE2, 0xED, 0xF0, 0xF4, 0x90};

    @Test
    void agreesWithStringsAndArraysOnHeapAndOff() {
        Random random = new Random(2);
        Bytes direct = Bytes.allocateDirect(64);
        for (int i = 0; i < 20_000; i++) {
            byte[] content = randomBytes(random, 30);
            byte[] other = randomBytes(random, 3);
            direct.putBytes(3, content);
            Slice slice = i % 2 == 0 ? Slice.of(content) : new Slice().wrap(direct, 3, content.length);
            String raw = new String(content, ISO_8859_1);
            String text = new String(content, UTF_8);

            assertThat(slice).isEqualTo(Slice.of(content));
            assertThat(slice.hashCode()).isEqualTo(slice.copy().hashCode());
            assertThat(slice.toString()).isEqualTo(text);
            assertThat(slice.appendTo(new StringBuilder()).toString()).isEqualTo(text);
            assertThat(slice.contentEquals(text)).isEqualTo(Arrays.equals(text.getBytes(UTF_8), content));
            assertThat(Slice.of(text + "x").startsWith(text)).isTrue();
            assertThat(slice.indexOf(Slice.of(other))).isEqualTo(raw.indexOf(new String(other, ISO_8859_1)));
            assertThat(slice.startsWith(Slice.of(other))).isEqualTo(raw.startsWith(new String(other, ISO_8859_1)));
            assertThat(Integer.signum(slice.compareTo(Slice.of(other))))
                    .isEqualTo(Integer.signum(Arrays.compareUnsigned(content, other)));
        }
    }

    @Test
    void aReusedSliceLooksUpAMapWithoutAllocating() {
        Map<Slice, String> names = Map.of(Slice.of("héllo"), "found");
        byte[] line = "say héllo".getBytes(UTF_8);
        Slice key = new Slice();
        StringBuilder text = new StringBuilder(64);
        Allocations.assertNone(1000, () -> {
            text.setLength(0);
            key.wrap(line, 4, 6).appendTo(text).append(names.get(key));
        });
        assertThat(text.toString()).isEqualTo("héllofound");
    }

    private static byte[] randomBytes(Random random, int bound) {
        byte[] bytes = new byte[random.nextInt(bound)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) ALPHABET[random.nextInt(ALPHABET.length)];
        }
        return bytes;
    }
}
