package dev.morsel.bytes;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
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
        for (int length = 0; length <= 34; length++) {
            for (int to = 0; to <= CAPACITY - length; to++) {
                random.nextBytes(expected);
                bytes.putBytes(0, expected);
                bytes.putBytes(to, bytes, 14, length);
                System.arraycopy(expected, 14, expected, to, length);
                assertThat(new Slice().wrap(bytes, 0, CAPACITY).toByteArray()).isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theOrderOfACallersBufferDoesNotMatter(boolean isBigEndian) {
        byte[] expected = new byte[CAPACITY];
        new SplittableRandom(2).nextBytes(expected);
        ByteBuffer foreign = ByteBuffer.allocateDirect(CAPACITY).order(isBigEndian ? BIG_ENDIAN : LITTLE_ENDIAN);
        for (int length = 0; length <= CAPACITY; length++) {
            byte[] copied = new byte[length];
            Bytes.wrap(expected).getBytes(0, foreign.clear(), length);
            foreign.get(0, copied);
            assertThat(copied).isEqualTo(Arrays.copyOf(expected, length));
            Bytes back = Bytes.allocateDirect(length);
            back.putBytes(0, foreign.clear(), length);
            assertThat(new Slice().wrap(back, 0, length).toByteArray()).isEqualTo(copied);
        }
    }
}
