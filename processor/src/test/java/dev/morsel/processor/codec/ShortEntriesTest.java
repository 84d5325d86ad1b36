package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Collections.nCopies;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.annotation.Group;
import dev.morsel.annotation.Message;
import dev.morsel.bytes.Bytes;
import dev.morsel.message.MessageException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Short entries and short data are written with stores that are wider than they are. None may leave the message. */
class ShortEntriesTest {
    private static final int OFFSET = 3;
    private static final int CAPACITY = 256;

    @Group
    record Three(byte first, short second) {}

    @Group
    record Five(byte first, OptionalInt second, String text) {}

    @Group
    record Seven(int first, short second, byte third, List<Three> last) {}

    @Message(id = 1)
    record Odd(List<Three> threes, List<Five> fives, List<Seven> sevens) {}

    private final ShortEntriesTest_OddEncoder encoder = new ShortEntriesTest_OddEncoder();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void settersWriteWhatTheRecordDoesAndNothingAroundIt(boolean isDirect) {
        ByteBuffer memory = isDirect ? ByteBuffer.allocateDirect(CAPACITY) : ByteBuffer.allocate(CAPACITY);
        Bytes buffer = Bytes.wrap(memory);
        for (int shape = 0; shape < 81; shape++) {
            String text = "abcdefghijklmnopqrstuvwxyz0123456789ABCD".substring(0, shape % 41);
            Three three = new Three((byte) 1, (short) 0);
            Odd odd = new Odd(
                    nCopies(shape % 3, three),
                    nCopies(shape / 3 % 3, new Five((byte) 2, OptionalInt.empty(), text)),
                    nCopies(shape / 9 % 3, new Seven(0, (short) 3, (byte) 0, nCopies(shape / 27, three))));
            Bytes expected = Values.dirty(Bytes.allocate(CAPACITY));
            int end = OFFSET + encoder.encode(expected, OFFSET, odd);

            assertThat(OFFSET + write(odd, first(end, memory))).isEqualTo(end);
            assertThat(Values.range(buffer, 0, CAPACITY)).isEqualTo(Values.range(expected, 0, CAPACITY));

            for (int room = 0; room < end; room++) {
                Bytes tight = first(room, memory);
                assertThrows(MessageException.class, () -> write(odd, tight));
                assertThat(Values.range(buffer, room, 8)).isEqualTo(Values.range(expected, end, 8));
            }
        }
    }

    /** Dirties the memory, and returns so many of its bytes. */
    private static Bytes first(int count, ByteBuffer memory) {
        Values.dirty(Bytes.wrap(memory));
        return Bytes.wrap(memory.slice(0, count));
    }

    private int write(Odd odd, Bytes buffer) {
        var threes = encoder.wrap(buffer, OFFSET).threes(odd.threes().size());
        odd.threes().forEach(three -> threes.next().first(three.first()));
        var fives = encoder.fives(odd.fives().size());
        for (Five five : odd.fives()) {
            fives.next().first(five.first()).text(five.text().getBytes(US_ASCII));
        }
        var sevens = encoder.sevens(odd.sevens().size());
        for (Seven seven : odd.sevens()) {
            var last = sevens.next().second(seven.second()).last(seven.last().size());
            seven.last().forEach(three -> last.next().first(three.first()));
        }
        return encoder.finish();
    }
}
