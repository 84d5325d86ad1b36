package dev.morsel.support;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SurveyTest {
    /** The rounds are enough for the loops to be compiled, and so to run as vector instructions too. */
    @Test
    void noStopIsPassedAndOnlyAByteRightAfterOneIsTakenForOne() {
        Random random = new Random(1);
        Survey survey = new Survey();
        for (int round = 0; round < 1500; round++) {
            int from = random.nextInt(20);
            int to = from + (round % 10 == 0 ? Survey.MAX_LENGTH : 1 + random.nextInt(Survey.MAX_LENGTH));
            byte[] bytes = new byte[to + random.nextInt(10)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (random.nextInt(1 + round % 200) == 0 ? random.nextInt(256) : 'a');
            }
            bytes[to - 1] = '\n';
            survey.make(bytes, from, to);
            for (int p = to - 1, stop = p; p >= from; p--) {
                stop = isStop(bytes[p]) ? p : stop;
                int found = survey.nextStop(p);
                if (found != stop && !(found == p && p > from && bytes[p - 1] != 'a')) {
                    assertWithMessage("round %s, from %s", round, p).that(found).isEqualTo(stop);
                }
            }
        }
    }

    private static boolean isStop(byte value) {
        return value < ' ' || value == '"' || value == '\\';
    }
}
