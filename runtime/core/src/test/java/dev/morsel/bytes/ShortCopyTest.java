package dev.morsel.bytes;

import static com.google.common.truth.Truth.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ShortCopyTest {
    private static final int CAPACITY = 48;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rangesOfEveryShortLengthMayOverlap(boolean isDirect) {
        Bytes bytes = isDirect ? Bytes.allocateDirect(CAPACITY) : Bytes.allocate(CAPACITY);
        SplittableRandom random = new SplittableRandom(1);
        byte[] expected = new byte[CAPACITY];
        for (int length = 0; length <= 20; length++) {
            for (int to = 0; to <= CAPACITY - length; to++) {
                random.nextBytes(expected);
                bytes.putBytes(0, expected);
                bytes.putBytes(to, bytes, 14, length);
                System.arraycopy(expected, 14, expected, to, length);
                assertThat(new Slice().wrap(bytes, 0, CAPACITY).toByteArray()).isEqualTo(expected);
            }
        }
    }
}
