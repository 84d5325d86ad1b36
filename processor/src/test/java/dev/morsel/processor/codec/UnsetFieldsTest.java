package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.annotation.Message;
import dev.morsel.bytes.Bytes;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnsetFieldsTest {
    private static final int FIELDS = 70;

    /** Its size is no multiple of a word, and off the heap it is staged. */
    @Message(id = 1, blockLength = FIELDS + 3)
    record Wide(
            byte f0,
            byte f1,
            byte f2,
            byte f3,
            byte f4,
            byte f5,
            byte f6,
            byte f7,
            byte f8,
            byte f9,
            byte f10,
            byte f11,
            byte f12,
            byte f13,
            byte f14,
            byte f15,
            byte f16,
            byte f17,
            byte f18,
            byte f19,
            byte f20,
            byte f21,
            byte f22,
            byte f23,
            byte f24,
            byte f25,
            byte f26,
            byte f27,
            byte f28,
            byte f29,
            byte f30,
            byte f31,
            byte f32,
            byte f33,
            byte f34,
            byte f35,
            byte f36,
            byte f37,
            byte f38,
            byte f39,
            byte f40,
            byte f41,
            byte f42,
            byte f43,
            byte f44,
            byte f45,
            byte f46,
            byte f47,
            byte f48,
            byte f49,
            byte f50,
            byte f51,
            byte f52,
            byte f53,
            byte f54,
            byte f55,
            byte f56,
            byte f57,
            byte f58,
            byte f59,
            byte f60,
            byte f61,
            byte f62,
            byte f63,
            byte f64,
            byte f65,
            byte f66,
            byte f67,
            byte f68,
            byte f69) {}

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whicheverFieldsAreSetTheOthersAreZero(boolean isDirect) throws ReflectiveOperationException {
        Bytes buffer = isDirect ? Bytes.allocateDirect(128) : Bytes.allocate(128);
        UnsetFieldsTest_WideEncoder encoder = new UnsetFieldsTest_WideEncoder();
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 4 * FIELDS; round++) {
            byte[] expected = new byte[FIELDS + 3];
            encoder.wrap(Values.dirty(buffer), 5);
            for (int i = 0; i < FIELDS; i++) {
                // At first each field is the only unset one in turn.
                if (round < FIELDS ? i != round : random.nextBoolean()) {
                    expected[i] = (byte) (i + 1);
                    encoder.getClass().getMethod("f" + i, byte.class).invoke(encoder, expected[i]);
                }
            }
            assertThat(Values.range(buffer, 5 + 8, encoder.finish() - 8)).isEqualTo(expected);
        }
    }
}
