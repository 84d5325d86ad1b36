package dev.morsel.benchmarks.messages;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Turns;
import dev.morsel.benchmarks.messages.sbe.cars.MessageHeaderDecoder;
import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.UnsafeBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** How decoding grows with the count of a group whose entries differ in size. sbe-tool can read them only forwards. */
@Comparison(work = "Decode a group", turns = "readingForwards", peerName = "sbe-tool")
@Comparison(work = "Decode a group backwards", turns = "readingBackwards", peerName = "sbe-tool, forwards")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class GroupCountBenchmark {
    private static final int ENTRIES_IN_A_TURN = 120_000;

    @Param({"10", "1000", "60000"})
    int entries;

    private final CarDecoder decoder = new CarDecoder();
    private final dev.morsel.benchmarks.messages.sbe.cars.CarDecoder sbeDecoder =
            new dev.morsel.benchmarks.messages.sbe.cars.CarDecoder();
    private final MessageHeaderDecoder headerDecoder = new MessageHeaderDecoder();
    private final byte[] text = new byte[32];
    private final UnsafeBuffer sbeBuffer = new UnsafeBuffer();
    private Bytes buffer = Bytes.allocate(0);
    private int length;

    /** For JMH. */
    public GroupCountBenchmark() {}

    /** Requires the same values from each way of reading. */
    @Setup
    public void setUp() {
        byte[] bytes = new byte[128 + 32 * entries];
        buffer = Bytes.wrap(bytes);
        sbeBuffer.wrap(bytes);
        CarEncoder car = new CarEncoder().wrap(buffer, 0);
        CarEncoder.FuelFiguresEncoder fuel = car.fuelFigures(entries);
        for (int i = 0; i < entries; i++) {
            fuel.next().speed(i).mpg(i).usageDescription("x".repeat(1 + i * 7 % 20));
        }
        length = car.finish();
        Memory.requireEqual(forwards(), forwardsSbe());
        Memory.requireEqual(backwards(), forwardsSbe());
    }

    /** Compares {@link #forwards()} with its peer. */
    @Benchmark
    public void readingForwards(Turns turns) throws IOException {
        turns.repeat(this::forwards, this::forwardsSbe, ENTRIES_IN_A_TURN / entries);
    }

    /** Compares {@link #backwards()} with its peer. */
    @Benchmark
    public void readingBackwards(Turns turns) throws IOException {
        turns.repeat(this::backwards, this::forwardsSbe, ENTRIES_IN_A_TURN / entries);
    }

    /** Reads from the first entry to the last. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long forwards() {
        CarDecoder car = decoder.wrap(buffer, 0, length);
        long sum = 0;
        for (int i = 0; i < car.fuelFiguresCount(); i++) {
            sum += read(car.fuelFigures(i));
        }
        return sum;
    }

    /** Reads from the last entry to the first. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long backwards() {
        CarDecoder car = decoder.wrap(buffer, 0, length);
        long sum = 0;
        for (int i = car.fuelFiguresCount() - 1; i >= 0; i--) {
            sum += read(car.fuelFigures(i));
        }
        return sum;
    }

    /** Reads from the first entry to the last. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long forwardsSbe() {
        long sum = 0;
        for (var fuel :
                sbeDecoder.wrapAndApplyHeader(sbeBuffer, 0, headerDecoder).fuelFigures()) {
            sum += (long) fuel.speed()
                    + Float.floatToRawIntBits(fuel.mpg())
                    + fuel.getUsageDescription(text, 0, text.length)
                    + text[0];
        }
        return sum;
    }

    private long read(Car_FuelFigureView fuel) {
        Slice usage = fuel.usageDescription();
        usage.copyTo(text, 0);
        return (long) fuel.speed() + Float.floatToRawIntBits(fuel.mpg()) + usage.length() + text[0];
    }
}
