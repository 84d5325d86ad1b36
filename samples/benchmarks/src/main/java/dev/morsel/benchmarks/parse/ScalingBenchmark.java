package dev.morsel.benchmarks.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Data;
import dev.morsel.benchmarks.harness.Turns;
import dev.morsel.samples.json.JsonParser;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One document beside ten that are a tenth of its size, each parsed and read whole. Linear time gives a ratio of 1; the
 * target allows ten times the size to take twelve times as long.
 */
@Comparison(work = "Tenfold growth", turns = "besideTenSmall", peerName = "ten small parses", target = 10 / 12.0)
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ScalingBenchmark {
    private static final int FACTOR = 10;

    @Param({"input", "list length", "depth"})
    public String dimension = "";

    private final JsonParser parser = new JsonParser();
    private final JsonDigest digest = new JsonDigest(false);
    private final byte[][] small = new byte[FACTOR][];
    private byte[] large = {};

    @Setup
    public void write() throws IOException {
        // Copies, so that both sides touch as much memory.
        for (int i = 0; i < FACTOR; i++) {
            small[i] = document(1).getBytes(UTF_8);
        }
        large = document(FACTOR).getBytes(UTF_8);
    }

    @Benchmark
    public void besideTenSmall(Turns turns) throws IOException {
        turns.take(this::oneLarge, this::tenSmall, 1);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long oneLarge() {
        return digest.of(parser.parse(large));
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long tenSmall() {
        long sum = 0;
        for (byte[] document : small) {
            sum += digest.of(parser.parse(document));
        }
        return sum;
    }

    private String document(int scale) throws IOException {
        return switch (dimension) {
            case "input" -> "[" + (new String(Data.read("json/citm_catalog.json"), UTF_8) + ",").repeat(scale) + "0]";
            case "list length" -> "[" + "[17,\"a\"],".repeat(10_000 * scale) + "0]";
            // A level of JSON is two records, the value and its array, and 512 may nest.
            default -> "[1,2,3,\"a\",".repeat(25 * scale) + "0" + "]".repeat(25 * scale);
        };
    }
}
