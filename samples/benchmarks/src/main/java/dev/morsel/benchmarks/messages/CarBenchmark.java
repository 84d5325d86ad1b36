package dev.morsel.benchmarks.messages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Turns;
import dev.morsel.benchmarks.messages.sbe.cars.BooleanType;
import dev.morsel.benchmarks.messages.sbe.cars.BoostType;
import dev.morsel.benchmarks.messages.sbe.cars.MessageHeaderDecoder;
import dev.morsel.benchmarks.messages.sbe.cars.MessageHeaderEncoder;
import dev.morsel.benchmarks.messages.sbe.cars.Model;
import dev.morsel.bytes.Slice;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** SBE's Car, field by field, with nested groups and text. sbe-tool keeps its default bounds checks. */
@Comparison(work = "Encode Car", turns = "encoding", peerName = "sbe-tool", when = "memory=heap", target = 1.5)
@Comparison(work = "Encode Car", turns = "encoding", peerName = "sbe-tool", when = "memory=direct", target = 1.15)
@Comparison(work = "Encode Car", turns = "encoding", peerName = "sbe-tool", when = "memory=mixed")
@Comparison(work = "Decode Car", turns = "decoding", peerName = "sbe-tool", when = "memory=heap", target = 1.5)
@Comparison(work = "Decode Car", turns = "decoding", peerName = "sbe-tool", when = "memory=direct", target = 1.15)
@Comparison(work = "Decode Car", turns = "decoding", peerName = "sbe-tool", when = "memory=mixed")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("EnumOrdinal")
public class CarBenchmark {
    private static final int TURN = 20_000;

    @Param({"heap", "direct", "mixed"})
    String memory = "heap";

    private final CarEncoder encoder = new CarEncoder();
    private final CarDecoder decoder = new CarDecoder();
    private final dev.morsel.benchmarks.messages.sbe.cars.CarEncoder sbeEncoder =
            new dev.morsel.benchmarks.messages.sbe.cars.CarEncoder();
    private final dev.morsel.benchmarks.messages.sbe.cars.CarDecoder sbeDecoder =
            new dev.morsel.benchmarks.messages.sbe.cars.CarDecoder();
    private final MessageHeaderEncoder headerEncoder = new MessageHeaderEncoder();
    private final MessageHeaderDecoder headerDecoder = new MessageHeaderDecoder();
    private final byte[] vehicleCode = "abcdef".getBytes(UTF_8);
    private final byte[] engineCode = "123".getBytes(UTF_8);
    private final Slice vehicleCodeSlice = Slice.of(vehicleCode);
    private final Slice engineCodeSlice = Slice.of(engineCode);
    private final byte[][] usages = Stream.of("Urban Cycle", "Combined Cycle", "Highway Cycle")
            .map(usage -> usage.getBytes(UTF_8))
            .toArray(byte[][]::new);
    private final byte[] manufacturer = "Honda".getBytes(UTF_8);
    private final byte[] model = "Civic VTi".getBytes(UTF_8);
    private final byte[] activationCode = "abcdef".getBytes(UTF_8);
    private final byte[] text = new byte[64];
    private Memory buffers = new Memory("heap", 0);
    private int number;
    private int length;

    /** For JMH. */
    public CarBenchmark() {}

    /** Requires the same bytes and the same values from both sides. */
    @Setup
    public void setUp() {
        number = 2013;
        buffers = new Memory(memory, 256);
        length = buffers.fill(this::encode, this::encodeSbe);
        Memory.requireEqual(decode(), decodeSbe());
    }

    /** Compares {@link #encode()} with its peer. */
    @Benchmark
    public void encoding(Turns turns) throws IOException {
        turns.repeat(this::encode, this::encodeSbe, TURN);
    }

    /** Compares {@link #decode()} with its peer. */
    @Benchmark
    public void decoding(Turns turns) throws IOException {
        turns.repeat(this::decode, this::decodeSbe, TURN);
    }

    /** Writes every field. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public int encode() {
        int n = number;
        CarEncoder car = encoder.wrap(buffers.ours(), 0)
                .serialNumber(n)
                .modelYear(n)
                .available(true)
                .code(Car.Model.A)
                .vehicleCode(vehicleCodeSlice);
        for (int i = 0; i < 4; i++) {
            car.someNumbers(i, n + (long) i);
        }
        car.extras(Car.Extra.SPORTS_PACK, true).extras(Car.Extra.CRUISE_CONTROL, true);
        car.engine()
                .capacity(n)
                .numCylinders((short) 4)
                .manufacturerCode(engineCodeSlice)
                .efficiency((byte) 35)
                .boosterEnabled(true)
                .booster()
                .boostType(Car.BoostType.NITROUS)
                .horsePower((short) 200);
        var fuel = car.fuelFigures(usages.length);
        for (byte[] usage : usages) {
            fuel.next().speed(n).mpg(35.9F).usageDescription(usage);
        }
        var performance = car.performanceFigures(2);
        for (int i = 0; i < 2; i++) {
            var acceleration = performance.next().octaneRating((short) 95).acceleration(3);
            for (int j = 0; j < 3; j++) {
                acceleration.next().mph(n + j).seconds(7.5F);
            }
        }
        return car.manufacturer(manufacturer)
                .model(model)
                .activationCode(activationCode)
                .finish();
    }

    /** Writes every field. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public int encodeSbe() {
        int n = number;
        var car = sbeEncoder
                .wrapAndApplyHeader(buffers.theirs(), 0, headerEncoder)
                .serialNumber(n)
                .modelYear(n)
                .available(BooleanType.T)
                .code(Model.A)
                .putVehicleCode(vehicleCode, 0);
        for (int i = 0; i < 4; i++) {
            car.someNumbers(i, n + (long) i);
        }
        car.extras().clear().sPORTS_PACK(true).cRUISE_CONTROL(true);
        car.engine()
                .capacity(n)
                .numCylinders((short) 4)
                .putManufacturerCode(engineCode, 0)
                .efficiency((byte) 35)
                .boosterEnabled(BooleanType.T)
                .booster()
                .boostType(BoostType.NITROUS)
                .horsePower((short) 200);
        var fuel = car.fuelFiguresCount(usages.length);
        for (byte[] usage : usages) {
            fuel.next().speed(n).mpg(35.9F).putUsageDescription(usage, 0, usage.length);
        }
        var performance = car.performanceFiguresCount(2);
        for (int i = 0; i < 2; i++) {
            var acceleration = performance.next().octaneRating((short) 95).accelerationCount(3);
            for (int j = 0; j < 3; j++) {
                acceleration.next().mph(n + j).seconds(7.5F);
            }
        }
        return car.putManufacturer(manufacturer, 0, manufacturer.length)
                .putModel(model, 0, model.length)
                .putActivationCode(activationCode, 0, activationCode.length)
                .limit();
    }

    /** Reads every field that takes bytes, and copies the text out. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long decode() {
        CarDecoder car = decoder.wrap(buffers.ours(), 0, length);
        long sum = car.serialNumber()
                + car.modelYear()
                + (car.available() ? 1 : 0)
                + car.code().ordinal();
        for (int i = 0; i < 4; i++) {
            sum += car.someNumbers(i);
        }
        sum += copy(car.vehicleCode()) + car.extrasBits();
        Car_EngineView engine = car.engine();
        sum += engine.capacity()
                + engine.numCylinders()
                + copy(engine.manufacturerCode())
                + engine.efficiency()
                + (engine.boosterEnabled() ? 1 : 0);
        Car_BoosterView booster = engine.booster();
        sum += booster.boostType().ordinal() + (long) booster.horsePower();
        for (int i = 0; i < car.fuelFiguresCount(); i++) {
            Car_FuelFigureView fuel = car.fuelFigures(i);
            sum += fuel.speed() + bits(fuel.mpg()) + copy(fuel.usageDescription());
        }
        for (int i = 0; i < car.performanceFiguresCount(); i++) {
            Car_PerformanceFigureView performance = car.performanceFigures(i);
            sum += performance.octaneRating();
            for (int j = 0; j < performance.accelerationCount(); j++) {
                Car_AccelerationView acceleration = performance.acceleration(j);
                sum += acceleration.mph() + bits(acceleration.seconds());
            }
        }
        return sum + copy(car.manufacturer()) + copy(car.model()) + copy(car.activationCode());
    }

    /** Reads every field that takes bytes, and copies the text out. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long decodeSbe() {
        var car = sbeDecoder.wrapAndApplyHeader(buffers.theirs(), 0, headerDecoder);
        long sum = car.serialNumber()
                + car.modelYear()
                + (car.available() == BooleanType.T ? 1 : 0)
                + car.code().ordinal();
        for (int i = 0; i < 4; i++) {
            sum += car.someNumbers(i);
        }
        sum += copied(car.getVehicleCode(text, 0)) + car.extras().getRaw();
        var engine = car.engine();
        sum += engine.capacity()
                + engine.numCylinders()
                + copied(engine.getManufacturerCode(text, 0))
                + engine.efficiency()
                + (engine.boosterEnabled() == BooleanType.T ? 1 : 0);
        var booster = engine.booster();
        sum += booster.boostType().ordinal() + (long) booster.horsePower();
        for (var fuel : car.fuelFigures()) {
            sum += fuel.speed() + bits(fuel.mpg()) + copied(fuel.getUsageDescription(text, 0, text.length));
        }
        for (var performance : car.performanceFigures()) {
            sum += performance.octaneRating();
            for (var acceleration : performance.acceleration()) {
                sum += acceleration.mph() + bits(acceleration.seconds());
            }
        }
        return sum
                + copied(car.getManufacturer(text, 0, text.length))
                + copied(car.getModel(text, 0, text.length))
                + copied(car.getActivationCode(text, 0, text.length));
    }

    private long copy(Slice value) {
        value.copyTo(text, 0);
        return copied(value.length());
    }

    private long copied(int count) {
        return (long) count + text[0];
    }

    private static long bits(float value) {
        return Float.floatToRawIntBits(value);
    }
}
