package dev.morsel.dsl;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CharSetTest {
    @Test
    void unionAndComplementAgreeWithABitSet() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            CharSet set = CharSet.of("");
            BitSet model = new BitSet();
            for (int step = 0; step < 6; step++) {
                int first = random.nextInt(300);
                int last = first + random.nextInt(40);
                set = set.union(CharSet.range(first, last));
                model.set(first, last + 1);
                if (random.nextInt(4) == 0) {
                    set = set.complement();
                    model.flip(0, 400);
                }
            }
            for (int value = 0; value < 400; value++) {
                assertThat(set.contains(value)).isEqualTo(model.get(value));
            }
        }
    }

    @Test
    void membersAreCodePointsAndBytesAreUnsigned() {
        CharSet set = CharSet.of("a😀").union(CharSet.of(0xFF));

        assertThat(set.contains('a')).isTrue();
        assertThat(set.contains(0x1F600)).isTrue();
        assertThat(set.contains((byte) 0xFF)).isTrue();
        assertThat(CharSet.ANY.contains(-1)).isFalse();
    }

    @Test
    void showsItsNameOrItsClass() {
        assertThat(CharSet.of(",\n").complement().toString()).isEqualTo("[^\\n,]");
        assertThat(CharSet.of("+-").named("a sign").toString()).isEqualTo("a sign");
    }

    @Test
    void refusesWhatIsNoRange() {
        assertThat(assertThrows(IllegalArgumentException.class, () -> CharSet.range('z', 'a')))
                .hasMessageThat()
                .isEqualTo("the range from [z] to [a] runs backwards");
        assertThrows(IllegalArgumentException.class, () -> CharSet.of(-1));
    }
}
