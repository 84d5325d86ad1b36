package dev.morsel.bytes;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VarintTest {
    @ParameterizedTest
    @CsvSource({
        "LOW_FIRST, 0, 00",
        "LOW_FIRST, 150, 9601",
        "LOW_FIRST, 624485, e58e26",
        "LOW_FIRST, -2, feffffffffffffffff01",
        "HIGH_FIRST, 127, 7f",
        "HIGH_FIRST, 300, 822c",
        "HIGH_FIRST, 16384, 818000",
        "HIGH_FIRST, 268435455, ffffff7f",
        "HIGH_FIRST, -1, 81ffffffffffffffff7f"
    })
    void knownEncodings(Varint order, long value, String hex) {
        byte[] written = new byte[hex.length() / 2];
        assertThat(order.write(Bytes.wrap(written), 0, value)).isEqualTo(written.length);
        assertThat(HexFormat.of().formatHex(written)).isEqualTo(hex);
        assertThat(order.read(Slice.of(written), 0)).isEqualTo(value);
    }

    @ParameterizedTest
    @EnumSource
    void everyWidthComesBack(Varint order) {
        Random random = new Random(1);
        Bytes bytes = Bytes.allocateDirect(13);
        for (int i = 0; i < 5000; i++) {
            long value = random.nextLong() >>> random.nextInt(64);
            assertThat(order.write(bytes, 3, value)).isEqualTo(Varint.size(value));
            assertThat(order.read(bytes, 3)).isEqualTo(value);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LOW_FIRST, '', truncated",
        "LOW_FIRST, 8080, truncated",
        "LOW_FIRST, 8000, overlong",
        "LOW_FIRST, ffffffffffffffffff02, overlong",
        "LOW_FIRST, ffffffffffffffffff8101, overlong",
        "HIGH_FIRST, 81, truncated",
        "HIGH_FIRST, 8001, overlong",
        "HIGH_FIRST, 82ffffffffffffffff7f, overlong",
        "HIGH_FIRST, 8180808080808080808000, overlong"
    })
    void badInputIsNamed(Varint order, String hex, String kind) {
        byte[] input = HexFormat.of().parseHex("00" + hex);
        assertThat(assertThrows(IllegalArgumentException.class, () -> order.read(Slice.of(input), 1)))
                .hasMessageThat()
                .startsWith(kind + " varint at index 1");
        assertThrows(IllegalArgumentException.class, () -> order.read(Bytes.wrap(input), 1));
    }

    @Test
    void aValueThatDoesNotFitWritesNothing() {
        Bytes bytes = Bytes.allocate(1);
        assertThrows(IndexOutOfBoundsException.class, () -> Varint.LOW_FIRST.write(bytes, 0, 300));
        assertThat(bytes.getByte(0)).isEqualTo(0);
    }
}
