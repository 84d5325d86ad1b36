package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoder;
import dev.morsel.processor.codec.Conformance.Decimal;
import dev.morsel.processor.codec.Conformance.Qty;
import dev.morsel.processor.codec.Conformance.V2;
import dev.morsel.testing.SharedData;
import java.lang.reflect.RecordComponent;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds Morsel's bytes against those of the codecs that sbe-tool generates. */
class SbeOracleTest {
    @TempDir
    Path directory;

    /** One version of a schema, in Morsel and in sbe-tool. */
    private record Version(Class<?> schema, SbePeer peer) {}

    @Test
    void agreesOnTheConformanceSchemasAcrossVersions() throws Exception {
        agree(
                List.of(
                        published(Conformance.V0.class, "conformance-schema1.xml"),
                        published(Conformance.V1.class, "conformance-schema2.xml"),
                        published(V2.class, "conformance-schema3.xml")),
                SbeOracleTest::conformanceMessage);
    }

    @Test
    void agreesOnTheExampleSchemasAcrossVersions() throws Exception {
        agree(
                List.of(
                        published(Cars.Baseline.class, "example-schema.xml"),
                        published(Cars.Extension.class, "example-extension-schema.xml")),
                SbeOracleTest::car);
    }

    @ParameterizedTest
    @ValueSource(classes = {Trading.class, Network.class, V2.class, Cars.Extension.class})
    void codecsFromTheExportedSchemaAgree(Class<?> schema) throws Exception {
        Map<Class<?>, Function<Draw, Object>> messages = Map.of(
                Trading.class, Draw::trading,
                Network.class, Draw::packet,
                V2.class, SbeOracleTest::conformanceMessage,
                Cars.Extension.class, SbeOracleTest::car);
        agree(List.of(new Version(schema, exported(schema))), messages.get(schema));
    }

    /** The bytes differ where sbe-tool leaves it to its user to clear the rest of an absent struct. */
    @Test
    void codecsFromTheExportedSchemaReadAndWriteEveryKindOfField() throws Exception {
        SbePeer peer = exported(Everything.class);
        Draw draw = new Draw(6);
        for (int i = 0; i < 300; i++) {
            Record message = (Record) draw.everything();
            byte[] ours = encode(message);
            byte[] theirs = peer.encode(message);
            assertThat(peer.assertReads(ours, message)).isEqualTo(ours.length);
            assertThat(decode(theirs, message.getClass())).isEqualTo(Values.plain(message));
            if (!(message instanceof Everything.Optionals optionals
                    && optionals.box().isEmpty())) {
                assertThat(ours).isEqualTo(theirs);
            }
        }
    }

    private static void agree(List<Version> versions, Function<Draw, Object> newest) throws Exception {
        Draw draw = new Draw(5);
        for (int i = 0; i < 100; i++) {
            Record message = (Record) newest.apply(draw);
            for (Version writer : versions) {
                Record written = asOf(writer, message);
                byte[] theirs = writer.peer().encode(written);
                byte[] ours = encode(written);
                assertThat(ours).isEqualTo(theirs);
                for (Version reader : versions) {
                    Record expected = asOf(reader, written);
                    reader.peer().assertReads(ours, expected);
                    assertThat(decode(theirs, expected.getClass())).isEqualTo(Values.plain(expected));
                }
            }
        }
    }

    /** Returns the message as another version has it, without what that lacks and with its additions absent. */
    private static Record asOf(Version version, Record message) throws ReflectiveOperationException {
        Class<?> type = Class.forName(
                version.schema().getName() + "$" + message.getClass().getSimpleName());
        Map<String, Object> values = Values.components(message);
        RecordComponent[] components = type.getRecordComponents();
        Object[] arguments = Stream.of(components)
                .map(each -> values.getOrDefault(
                        each.getName(), each.getType() == OptionalInt.class ? OptionalInt.empty() : Optional.empty()))
                .toArray();
        return (Record) type.getDeclaredConstructors()[0].newInstance(arguments);
    }

    @SuppressWarnings("unchecked")
    private static byte[] encode(Record message) throws ReflectiveOperationException {
        return Values.encode((Encoder<Record, ?>) generated(message.getClass(), "Encoder"), message);
    }

    private static Object decode(byte[] bytes, Class<?> type) throws ReflectiveOperationException {
        Object decoder = generated(type, "Decoder");
        decoder.getClass().getMethod("wrap", Slice.class).invoke(decoder, Slice.of(bytes));
        return Values.plain(decoder.getClass().getMethod("toRecord").invoke(decoder));
    }

    private static Object generated(Class<?> type, String suffix) throws ReflectiveOperationException {
        return Class.forName(type.getName().replace('$', '_') + suffix)
                .getConstructor()
                .newInstance();
    }

    private Version published(Class<?> schema, String file) throws Exception {
        return new Version(schema, peer(SharedData.path("sbe/" + file).toUri().toURL()));
    }

    private SbePeer exported(Class<?> schema) throws Exception {
        String name = schema.getName().substring(schema.getPackageName().length() + 1);
        return peer(schema.getResource(name.replace('$', '_') + ".sbe.xml"));
    }

    private SbePeer peer(URL schema) throws Exception {
        return SbeTool.generate(schema, Files.createTempDirectory(directory, "sbe"));
    }

    private static V2 conformanceMessage(Draw draw) {
        Supplier<String> id = () -> draw.ascii(1, 8);
        Supplier<Qty> qty = () -> new Qty(draw.anInt(), (byte) 0);
        Supplier<Decimal> price = () -> new Decimal(draw.aLong(), (byte) -3);
        Supplier<Short> small = () -> (short) draw.upTo(255);
        Supplier<String> text = () -> "!" + draw.text(50);
        return switch (draw.upTo(29) % 3) {
            case 0 ->
                new V2.BusinessMessageReject(id.get(), draw.oneOf(Conformance.RejectReason.values()), draw.text(50));
            case 1 ->
                new V2.ExecutionReport(
                        id.get(),
                        id.get(),
                        draw.oneOf(Conformance.ExecType.values()),
                        draw.oneOf(Conformance.OrdStatus.values()),
                        id.get(),
                        new Conformance.MonthYear(draw.upTo(0xFFFF), small.get(), small.get(), small.get()),
                        draw.oneOf(Trading.Side.values()),
                        qty.get(),
                        qty.get(),
                        LocalDate.ofEpochDay(draw.upTo(0xFFFF)),
                        draw.maybe(id),
                        draw.list(() -> new Conformance.Fill(price.get(), qty.get())),
                        draw.maybe(text));
            default ->
                new V2.NewOrderSingle(
                        id.get(),
                        id.get(),
                        id.get(),
                        draw.oneOf(Trading.Side.values()),
                        draw.aLong(),
                        qty.get(),
                        draw.oneOf(Conformance.OrdType.values()),
                        draw.maybe(price),
                        draw.maybe(price),
                        draw.maybe(qty),
                        draw.maybe(text));
        };
    }

    private static Cars.Extension.Car car(Draw draw) {
        Cars.Engine engine = new Cars.Engine(
                draw.upTo(0xFFFF),
                (short) draw.upTo(255),
                9000,
                draw.ascii(0, 3),
                "Petrol",
                (byte) draw.upTo(100),
                draw.coin(),
                new Cars.Booster(draw.oneOf(Cars.BoostType.values()), (short) draw.upTo(255)));
        return new Cars.Extension.Car(
                draw.aLong(),
                draw.upTo(0xFFFF),
                draw.coin(),
                draw.oneOf(Cars.Model.values()),
                IntStream.range(0, 4)
                        .mapToLong(unused -> draw.between(0, 0xFFFFFFFFL))
                        .toArray(),
                draw.ascii(0, 6),
                draw.someOf(Cars.Extra.values()),
                Cars.Model.C,
                engine,
                draw.maybe(() -> new long[] {draw.aLong(), draw.aLong()}),
                draw.coin() ? OptionalInt.of(draw.upTo(254)) : OptionalInt.empty(),
                draw.list(() -> new Cars.FuelFigure(draw.upTo(0xFFFF), draw.aFloat(), draw.ascii(0, 20))),
                draw.list(() -> new Cars.PerformanceFigure(
                        (short) draw.between(90, 110),
                        draw.list(() -> new Cars.Acceleration(draw.upTo(0xFFFF), draw.aFloat())))),
                draw.text(20),
                draw.text(20),
                draw.ascii(0, 10));
    }
}
