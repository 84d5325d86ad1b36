package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoder;
import dev.morsel.processor.codec.Everything.Box;
import dev.morsel.processor.codec.Everything.Branch;
import dev.morsel.processor.codec.Everything.Colour;
import dev.morsel.processor.codec.Everything.Flag;
import dev.morsel.processor.codec.Everything.Leaf;
import dev.morsel.processor.codec.Trading.Price;
import dev.morsel.processor.codec.Trading.Side;
import java.io.DataInputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Messages written by release 0.1.0, each after its length as four bytes, high byte first. The file never changes. */
class StoredMessagesTest {
    private static final Price PRICE = new Price(41_250, (byte) -2);
    private static final Box BOX = new Box(
            (short) 513, PRICE, Colour.GREEN, Set.of(Flag.WET), OptionalInt.empty(), "cm", Colour.RED, (byte) 9);
    private static final Instant TIME = Instant.parse("2026-12-21T09:30:00.123456789Z");
    private static final LocalDate DATE = LocalDate.of(2026, 12, 21);
    private static final List<Branch> BRANCHES = List.of(
            new Branch(
                    "süd",
                    List.of(new Everything.Twig(List.of(new Leaf(1), new Leaf(-2)), new byte[] {3})),
                    Colour.RED),
            new Branch("", List.of(), Colour.OTHER));

    /** A message with the codecs of its type. */
    private record Stored<R>(R message, Encoder<R, ?> encoder, Function<Slice, R> decoder) {
        void check(byte[] bytes) {
            assertThat(Values.plain(decoder.apply(Slice.of(bytes)))).isEqualTo(Values.plain(message));
            assertThat(Values.encode(encoder, message)).isEqualTo(bytes);
        }
    }

    private static List<Stored<?>> messages() {
        return List.of(
                new Stored<>(
                        new Trading.Order(
                                7,
                                "MSFT",
                                Side.BUY,
                                3_000_000_000L,
                                PRICE,
                                List.of(new Trading.Fill(PRICE, 100)),
                                "rush €",
                                OptionalLong.of(6)),
                        new Trading_OrderEncoder(),
                        slice -> new Trading_OrderDecoder().wrap(slice).toRecord()),
                new Stored<>(
                        new Everything.Numbers(
                                true,
                                'é',
                                (byte) -1,
                                (short) -2,
                                -3,
                                -4,
                                1.5F,
                                -2.25,
                                (short) 200,
                                60_000,
                                4_000_000_000L,
                                -5,
                                -6,
                                '€',
                                TIME,
                                DATE,
                                DATE,
                                -3,
                                Side.SELL,
                                "New York",
                                true,
                                0.5),
                        new Everything_NumbersEncoder(),
                        slice -> new Everything_NumbersDecoder().wrap(slice).toRecord()),
                new Stored<>(
                        new Everything.Optionals(
                                OptionalInt.empty(),
                                OptionalLong.empty(),
                                OptionalDouble.empty(),
                                null,
                                null,
                                null,
                                null,
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                null,
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                null),
                        new Everything_OptionalsEncoder(),
                        slice -> new Everything_OptionalsDecoder().wrap(slice).toRecord()),
                new Stored<>(
                        new Everything.Collected(
                                Set.of(Flag.HOT, Flag.WET),
                                Set.of(Side.SELL),
                                Colour.GREEN,
                                new int[] {80, 443, 65_535},
                                new double[] {0.5, -1},
                                new byte[] {127, 0, 0, 1},
                                "EU",
                                "A title",
                                BOX,
                                List.of(1L, -1L),
                                new int[] {255},
                                List.of(Side.SELL),
                                List.of("one", ""),
                                List.of("abcd"),
                                List.of(DATE),
                                List.of(PRICE)),
                        new Everything_CollectedEncoder(),
                        slice -> new Everything_CollectedDecoder().wrap(slice).toRecord()),
                new Stored<>(
                        new Everything.Tree(
                                "oak", BRANCHES, new byte[] {1, 2}, 3, List.of(new Leaf(4)), Slice.of("raw")),
                        new Everything_TreeEncoder(),
                        slice -> new Everything_TreeDecoder().wrap(slice).toRecord()),
                new Stored<>(
                        new Network.Packet(
                                443,
                                9,
                                0.75,
                                new float[] {1, 2},
                                PRICE,
                                BOX,
                                "gateway",
                                OptionalInt.of(2),
                                List.of(new Trading.Fill(PRICE, 1)),
                                BRANCHES,
                                "text",
                                new byte[] {-1}),
                        new Network_PacketEncoder(),
                        slice -> new Network_PacketDecoder().wrap(slice).toRecord()));
    }

    @Test
    void readsTheWholeFileAndWritesTheSameBytes() throws IOException {
        try (DataInputStream in = new DataInputStream(getClass().getResourceAsStream("messages-0.1.0.bin"))) {
            for (Stored<?> stored : messages()) {
                stored.check(in.readNBytes(in.readInt()));
            }
            assertThat(in.read()).isEqualTo(-1);
        }
    }
}
