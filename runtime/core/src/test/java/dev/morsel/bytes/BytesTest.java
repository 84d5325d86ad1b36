package dev.morsel.bytes;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BytesTest {
    private static final int SIZE = 64;

    static List<Bytes> regions() {
        return List.of(
                Bytes.allocate(SIZE),
                Bytes.allocateDirect(SIZE),
                Bytes.wrap(new byte[SIZE + 9], 3, SIZE),
                Bytes.wrap(ByteBuffer.allocateDirect(SIZE + 9).position(5).limit(5 + SIZE)));
    }

    @ParameterizedTest
    @MethodSource("regions")
    void agreesWithByteBuffer(Bytes bytes) {
        ByteBuffer model = ByteBuffer.allocate(SIZE);
        Random random = new Random(1);
        for (int step = 0; step < 2000; step++) {
            ByteOrder order = random.nextBoolean() ? BIG_ENDIAN : LITTLE_ENDIAN;
            int at = random.nextInt(SIZE - 7);
            long value = random.nextLong();
            model.order(order);
            switch (step % 4) {
                case 0 -> {
                    bytes.putShort(at, (short) value, order);
                    model.putShort(at, (short) value);
                }
                case 1 -> {
                    bytes.putFloat(at, (float) value, order);
                    model.putFloat(at, (float) value);
                }
                case 2 -> {
                    bytes.putDouble(at, (double) value, order);
                    model.putDouble(at, (double) value);
                }
                default -> {
                    int to = random.nextInt(SIZE - 7);
                    bytes.putBytes(to, bytes, at, 8);
                    model.putLong(to, model.getLong(at));
                }
            }
            assertThat(bytes.getShort(at, order)).isEqualTo(model.getShort(at));
            assertThat(bytes.getInt(at, order)).isEqualTo(model.getInt(at));
            assertThat(bytes.getLong(at, order)).isEqualTo(model.getLong(at));
            assertThat(bytes.asByteBuffer()).isEqualTo(model);
        }
    }

    @ParameterizedTest
    @MethodSource("regions")
    void refusesWhatDoesNotFit(Bytes bytes) {
        assertThat(assertThrows(IndexOutOfBoundsException.class, () -> bytes.putLong(57, -1)))
                .hasMessageThat()
                .isEqualTo("index 57 and length 8 do not fit in 64 bytes");
        assertThrows(IndexOutOfBoundsException.class, () -> bytes.getByte(-1));
        assertThrows(IndexOutOfBoundsException.class, () -> bytes.getInt(Integer.MAX_VALUE));
        assertThrows(IndexOutOfBoundsException.class, () -> bytes.fill(1, Integer.MAX_VALUE, (byte) 1));
        assertThat(bytes.asByteBuffer()).isEqualTo(ByteBuffer.allocate(SIZE));
    }

    @ParameterizedTest
    @MethodSource("regions")
    void copiesInBulk(Bytes bytes) {
        bytes.fill(1, 11, (byte) 7);
        bytes.putBytes(2, new byte[] {1, 2});
        bytes.putBytes(4, ByteBuffer.wrap(new byte[] {3, 4}).asReadOnlyBuffer(), 2);
        ByteBuffer target = ByteBuffer.allocateDirect(13);
        bytes.getBytes(0, target, 13);
        assertThat(target.flip()).isEqualTo(ByteBuffer.wrap(new byte[] {0, 7, 1, 2, 3, 4, 7, 7, 7, 7, 7, 7, 0}));
    }
}
