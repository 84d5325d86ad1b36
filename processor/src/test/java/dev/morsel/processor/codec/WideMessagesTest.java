package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.MessageException;
import dev.morsel.testing.Allocations;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Off the heap, the flyweights of a wide message work in arrays of their own. Users must not be able to tell. */
class WideMessagesTest {
    private static final int OFFSET = 13;

    private final Cars_Baseline_CarEncoder encoder = new Cars_Baseline_CarEncoder();
    private final Cars_Baseline_CarDecoder decoder = new Cars_Baseline_CarDecoder();
    private final Bytes heap = Bytes.allocate(20_000);
    private final Bytes direct = Bytes.allocateDirect(20_000);

    @Test
    void theBytesAreTheSameInBothMemoriesWhereverAMessageOutgrowsTheStage() {
        int longest = 0;
        for (int seed = 0; seed < 1500; seed++) {
            int length = write(new Cars_Baseline_CarEncoder(), Values.dirty(heap), seed);
            assertThat(write(encoder, Values.dirty(direct), seed)).isEqualTo(length);
            assertThat(Values.range(direct, 0, length + 100)).isEqualTo(Values.range(heap, 0, length + 100));

            Object record = Values.plain(decoder.wrap(heap, OFFSET, length).toRecord());
            assertThat(Values.plain(decoder.wrap(direct, OFFSET, length).toRecord()))
                    .isEqualTo(record);
            assertThat(decoder.encodedLength()).isEqualTo(length);
            longest = Math.max(longest, length);
        }
        assertThat(longest).isGreaterThan(8192);
    }

    @Test
    void aFullBufferIsTheSameFailureInBothMemories() {
        for (int seed = 0; seed < 300; seed++) {
            int drawn = seed;
            int length = OFFSET + write(encoder, heap, seed);
            assertThat(OFFSET + write(encoder, Bytes.allocateDirect(length), seed))
                    .isEqualTo(length);

            int capacity = new SplittableRandom(seed).nextInt(length);
            MessageException expected =
                    assertThrows(MessageException.class, () -> write(encoder, Bytes.allocate(capacity), drawn));
            assertThat(assertThrows(
                            MessageException.class, () -> write(encoder, Bytes.allocateDirect(capacity), drawn)))
                    .hasMessageThat()
                    .isEqualTo(expected.getMessage());
        }
    }

    @Test
    void aMessageIsRefusedUntilItIsFinished() {
        for (int size : new int[] {5, 5000}) {
            int length = encoder.wrap(direct, OFFSET).finish();
            encoder.wrap(direct, OFFSET).manufacturer("x".repeat(size));
            assertThat(assertThrows(MessageException.class, () -> decoder.wrap(direct, OFFSET, length)))
                    .hasMessageThat()
                    .contains("unfinished");
        }
    }

    @Test
    void whatIsSetAfterFinishIsNotLost() {
        Cars_BoosterEncoder booster = encoder.wrap(direct, OFFSET).engine().booster();
        int length = encoder.finish();
        booster.horsePower((short) 7);
        encoder.serialNumber(8).engine().capacity(9);

        assertThat(encoder.finish()).isEqualTo(length);
        decoder.wrap(direct, OFFSET, length);
        assertThat(decoder.engine().booster().horsePower()).isEqualTo(7);
        assertThat(decoder.serialNumber()).isEqualTo(8);
        assertThat(decoder.engine().capacity()).isEqualTo(9);
    }

    @Test
    void theStructOfAnEarlierMessageCannotWriteIntoTheNext() {
        for (int round = 0; round < 4; round++) {
            Bytes buffer = round < 2 ? heap : direct;
            Cars_BoosterEncoder earlier = encoder.wrap(buffer, 0).engine().booster();
            if (round % 2 == 0) {
                encoder.finish();
            }
            encoder.wrap(buffer, 0);
            assertThat(assertThrows(MessageException.class, () -> earlier.horsePower((short) 9)))
                    .hasMessageThat()
                    .contains("ask its parent");
        }
    }

    @Test
    void aStructsEncoderThatWasWrappedElsewhereComesBackWhenAskedFor() {
        Bytes other = Bytes.allocateDirect(64);
        for (Bytes buffer : new Bytes[] {heap, direct}) {
            Cars_EngineEncoder engine = encoder.wrap(buffer, OFFSET).engine();
            Cars_BoosterEncoder stray = engine.wrap(other, 0).capacity(1).booster();
            encoder.engine().capacity(2);
            assertThrows(MessageException.class, () -> stray.horsePower((short) 3));
            int length = encoder.finish();
            engine.numCylinders((short) 4);

            assertThat(new Cars_EngineDecoder().wrap(other, 0).capacity()).isEqualTo(1);
            assertThat(decoder.wrap(buffer, OFFSET, length).engine().capacity()).isEqualTo(2);
            assertThat(decoder.engine().numCylinders()).isEqualTo(4);
        }
    }

    @Test
    void aRefusedWrapLeavesTheOpenMessageAlone() {
        for (Bytes buffer : new Bytes[] {heap, direct}) {
            encoder.wrap(buffer, OFFSET).serialNumber(8).fuelFigures(1).next();
            assertThrows(MessageException.class, () -> encoder.wrap(buffer, -1));
            int length = encoder.finish();
            assertThat(decoder.wrap(buffer, OFFSET, length).serialNumber()).isEqualTo(8);
            assertThat(decoder.fuelFiguresCount()).isEqualTo(1);
        }
    }

    @Test
    void aFaultHasItsOffsetInTheMessage() {
        int length = encoder.wrap(direct, OFFSET).model("Civic").finish();
        encoder.wrap(heap, OFFSET).model("Civic").finish();
        for (int cut = 0; cut < length; cut++) {
            int size = cut;
            MessageException expected = assertThrows(MessageException.class, () -> decoder.wrap(heap, OFFSET, size));
            assertThat(assertThrows(MessageException.class, () -> decoder.wrap(direct, OFFSET, size)))
                    .hasMessageThat()
                    .isEqualTo(expected.getMessage());
        }
    }

    @Test
    void aFlyweightWithNoBufferSaysSo() {
        assertThat(assertThrows(MessageException.class, () -> encoder.model("Civic")))
                .hasMessageThat()
                .contains("call wrap() first");
        assertThat(assertThrows(MessageException.class, () -> encoder.serialNumber(1)))
                .hasMessageThat()
                .contains("call wrap() first");
        assertThat(assertThrows(MessageException.class, encoder::finish))
                .hasMessageThat()
                .contains("call wrap() first");
    }

    @Test
    void anEntryIsThereFromNextUntilItsGroupIsComplete() {
        var performance = encoder.wrap(direct, OFFSET).performanceFigures(1);
        assertThat(assertThrows(MessageException.class, () -> performance.acceleration(1)))
                .hasMessageThat()
                .contains("call next() first");
        var acceleration = performance.next().acceleration(1);
        assertThat(assertThrows(MessageException.class, encoder::finish))
                .hasMessageThat()
                .contains("too few");

        performance.octaneRating((short) 95);
        acceleration.next();
        assertThat(decoder.wrap(direct, OFFSET, encoder.finish())
                        .performanceFigures(0)
                        .octaneRating())
                .isEqualTo(95);
    }

    @Test
    void allocatesNothingAsMemoriesAndSizesAlternate() {
        byte[][] texts = {new byte[7], new byte[2000], new byte[6000]};
        Allocations.assertNone(200, () -> {
            for (int i = 0; i < 6; i++) {
                Bytes buffer = i % 2 == 0 ? heap : direct;
                encoder.wrap(buffer, OFFSET).engine().booster().horsePower((short) i);
                encoder.fuelFigures(1).next().usageDescription(texts[i % 3]);
                int length = encoder.model("Civic").finish();
                decoder.wrap(buffer, OFFSET, length)
                        .fuelFigures(0)
                        .usageDescription()
                        .copyTo(texts[i % 3], 0);
            }
        });
    }

    /** Sets fixed fields late, through encoders that were handed out before the message grew. */
    private static int write(Cars_Baseline_CarEncoder car, Bytes buffer, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int scale = 1 << random.nextInt(13);
        Cars_BoosterEncoder booster =
                car.wrap(buffer, OFFSET).code(Cars.Model.B).engine().booster();
        int fuels = random.nextInt(3);
        var fuel = car.fuelFigures(fuels);
        for (int i = 0; i < fuels; i++) {
            String usage = "é".repeat(random.nextInt(scale) / 2);
            fuel.next().speed(i + 1);
            switch (random.nextInt(4)) {
                case 0 -> fuel.usageDescription(usage);
                case 1 -> fuel.usageDescription(usage.getBytes(UTF_8));
                case 2 -> fuel.usageDescription(Slice.of(usage));
                default -> {}
            }
            fuel.mpg(i + 0.5F);
        }
        if (random.nextBoolean()) {
            int performances = random.nextInt(1 + scale / 64);
            var performance = car.performanceFigures(performances);
            for (int i = 0; i < performances; i++) {
                int accelerations = random.nextInt(40);
                var acceleration = performance.next().acceleration(accelerations);
                for (int j = 0; j < accelerations; j++) {
                    acceleration.next().mph(j + 1);
                }
                performance.octaneRating((short) 95);
            }
        }
        car.model("x".repeat(random.nextInt(scale)).getBytes(UTF_8));
        booster.boostType(Cars.BoostType.KERS);
        return car.serialNumber(seed).finish();
    }
}
