package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.annotation.Message;
import dev.morsel.annotation.Schema;
import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.MessageException;
import dev.morsel.processor.codec.Trading.Fill;
import dev.morsel.processor.codec.Trading.Order;
import dev.morsel.processor.codec.Trading.Price;
import dev.morsel.processor.codec.Trading.Side;
import java.lang.reflect.Constructor;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The promises of encoding a whole record, which does not go through the setters. */
class WholeRecordTest {
    private static final Price PRICE = new Price(1, (byte) -2);
    private static final Order ORDER =
            new Order(7, "MSFT", Side.BUY, 5, PRICE, List.of(new Fill(PRICE, 3)), "rush", OptionalLong.empty());

    private final Bytes buffer = Values.dirty(Bytes.allocate(4096));
    private final Trading_OrderEncoder encoder = new Trading_OrderEncoder();

    /** Small fields share words, in the order that is not the memory's, and there are too many for one method. */
    @Schema(id = 9, bigEndian = true)
    sealed interface Wide {}

    @Message(id = 1)
    record Row(
            byte f0,
            byte f1,
            short f2,
            float f3,
            boolean f4,
            char f5,
            short f6,
            int f7,
            short f8,
            byte f9,
            Side f10,
            byte f11,
            byte f12,
            short f13,
            float f14,
            boolean f15,
            char f16,
            short f17,
            int f18,
            short f19,
            byte f20,
            Side f21,
            byte f22,
            byte f23,
            short f24,
            float f25,
            boolean f26,
            char f27,
            short f28,
            int f29,
            short f30,
            byte f31,
            Side f32,
            byte f33,
            byte f34,
            short f35,
            float f36,
            boolean f37,
            char f38,
            short f39,
            int f40,
            short f41,
            List<Short> sizes,
            String note)
            implements Wide {}

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("Numbers.letter", '€', "outside"),
                Arguments.of("Numbers.u8", (short) -1, "-1 is outside"),
                Arguments.of("Numbers.narrow", 128L, "128 is outside"),
                Arguments.of("Numbers.time", Instant.MAX, "1677 to 2262"),
                Arguments.of("Numbers.date", null, "null"),
                Arguments.of("Numbers.exponent", 2, "constant -3"),
                Arguments.of("Numbers.side", Side.BUY, "constant SELL"),
                Arguments.of("Numbers.venue", "Paris", "constant New York"),
                Arguments.of("Numbers.half", 0.25, "constant 0.5"),
                Arguments.of("Optionals.count", null, "null"),
                Arguments.of("Optionals.parent", OptionalLong.of(0), "0 stands for"),
                Arguments.of("Optionals.ratio", OptionalDouble.of(Double.NaN), "NaN stands for"),
                Arguments.of("Optionals.uuid", new long[] {Long.MIN_VALUE, 1}, "stands for"),
                Arguments.of("Optionals.price", Optional.of(new Price(Long.MIN_VALUE, (byte) 0)), "stands for"),
                Arguments.of("Collected.colour", null, "null"),
                Arguments.of("Collected.flags", null, "null"),
                Arguments.of("Collected.flags", Collections.singleton(null), "holds a null"),
                Arguments.of("Collected.box", null, "null"),
                Arguments.of("Collected.ports", new int[2], "the value has 2"),
                Arguments.of("Collected.ports", new int[] {1, 2, 65_536}, "65536 is outside"),
                Arguments.of("Collected.address", new byte[5], "the value has 5"),
                Arguments.of("Collected.currency", "EURO", "takes 4 bytes"),
                Arguments.of("Collected.title", "a\0", "NUL at index 1"),
                Arguments.of("Collected.levels", new int[] {256}, "256 is outside"),
                Arguments.of("Collected.ids", Collections.nCopies(65_536, 1L), "count of 65536"),
                Arguments.of("Collected.sides", Collections.singletonList(null), "null"),
                Arguments.of("Tree.name", "é".repeat(128), "takes 256 bytes"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refusesWhatASetterWould(String field, Object value, String problem) throws ReflectiveOperationException {
        String[] path = field.split("\\.", 2);
        Draw draw = new Draw(1);
        Record valid = (Record) Stream.generate(draw::everything)
                .limit(1000)
                .filter(message -> message.getClass().getSimpleName().equals(path[0]))
                .findFirst()
                .orElseThrow();
        Everything faulty = (Everything) with(valid, path[1], value);
        MessageException refusal =
                assertThrows(MessageException.class, () -> new EverythingEncoder().encode(buffer, 0, faulty));
        assertThat(refusal.field()).isEqualTo(field);
        assertThat(refusal).hasMessageThat().contains(problem);
    }

    @Test
    void fieldsThatShareAWordGiveTheBytesOfTheirSetters() throws ReflectiveOperationException {
        Random random = new Random(1);
        Map<Class<?>, Supplier<Object>> draws = Map.of(
                byte.class, () -> (byte) random.nextInt(),
                short.class, () -> (short) random.nextInt(),
                int.class, random::nextInt,
                float.class, () -> random.nextFloat() - 0.5F,
                boolean.class, random::nextBoolean,
                char.class, () -> (char) random.nextInt(256),
                Side.class, () -> random.nextBoolean() ? Side.BUY : Side.SELL,
                List.class, () -> Collections.nCopies(random.nextInt(3), (short) -2),
                String.class, () -> "x".repeat(random.nextInt(3)));
        Constructor<?> canonical = Row.class.getDeclaredConstructors()[0];
        WholeRecordTest_RowEncoder rows = new WholeRecordTest_RowEncoder();
        for (int i = 0; i < 100; i++) {
            Row row = (Row) canonical.newInstance(Stream.of(canonical.getParameterTypes())
                    .map(type -> draws.get(type).get())
                    .toArray());
            byte[] expected = Values.range(buffer, 0, Setters.encode(row, buffer, 0));
            assertThat(Values.encode(rows, row)).isEqualTo(expected);
            WholeRecordTest_RowView view = new WholeRecordTest_RowDecoder().wrap(Slice.of(expected));
            assertThat(Values.range(buffer, 0, rows.encode(Values.dirty(buffer), 0, view)))
                    .isEqualTo(expected);
        }
    }

    @Test
    void aRecordThatWasRefusedLeavesNoMessageToRead() throws ReflectiveOperationException {
        int length = encoder.encode(buffer, 0, ORDER);
        Order faulty = (Order) with(ORDER, "quantity", -1L);
        assertThrows(MessageException.class, () -> encoder.encode(buffer, 0, faulty));
        assertThat(assertThrows(MessageException.class, () -> new Trading_OrderDecoder().wrap(buffer, 0, length)))
                .hasMessageThat()
                .contains("unfinished");
    }

    @Test
    void leavesAMessageThatIsBeingWrittenFieldByFieldAlone() {
        Trading_OrderEncoder.FillsEncoder fills =
                encoder.wrap(buffer, 0).id(1).side(Side.SELL).fills(1).next();
        Bytes other = Bytes.allocateDirect(256);
        int length = encoder.encode(other, 0, ORDER);
        fills.size(9);
        Trading_OrderView first =
                new Trading_OrderDecoder().wrap(buffer, 0, encoder.quantity(2).finish());
        assertThat(List.of(first.id(), first.quantity(), (long) first.fills(0).size()))
                .containsExactly(1L, 2L, 9L)
                .inOrder();
        assertThat(new Trading_OrderDecoder().wrap(other, 0, length).toRecord()).isEqualTo(ORDER);
    }

    @Test
    void shortTextIsRightWhereverAnOddCharacterStands() throws ReflectiveOperationException {
        for (int length = 1; length <= 8; length++) {
            for (int index = 0; index < length; index++) {
                for (char odd : "\0\1\177\200é\u0100\u0141€\uFFFF".toCharArray()) {
                    StringBuilder text = new StringBuilder("ABCDEFGH".substring(0, length));
                    text.setCharAt(index, odd);
                    checkSymbol(text.toString());
                }
            }
        }
    }

    private void checkSymbol(String text) throws ReflectiveOperationException {
        Order order = (Order) with(ORDER, "symbol", text);
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > 8 || text.indexOf(0) >= 0) {
            assertThrows(MessageException.class, () -> encoder.encode(buffer, 0, order));
        } else {
            encoder.encode(buffer, 0, order);
            assertThat(new Slice().wrap(buffer, 16, 8).toByteArray()).isEqualTo(Arrays.copyOf(bytes, 8));
        }
    }

    private static Object with(Record record, String name, Object value) throws ReflectiveOperationException {
        Map<String, Object> components = Values.components(record);
        components.put(name, value);
        Constructor<?> canonical = record.getClass().getDeclaredConstructors()[0];
        return canonical.newInstance(components.values().toArray());
    }
}
