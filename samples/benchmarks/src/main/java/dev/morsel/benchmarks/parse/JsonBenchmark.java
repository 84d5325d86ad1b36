package dev.morsel.benchmarks.parse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadFeature;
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

/** Parses a document in memory and reads every key and value. Neither side makes a string of a value. */
@Comparison(work = "JSON", turns = "besideJackson", peerName = "Jackson streaming", target = 1.3)
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class JsonBenchmark {
    @Param({"citm_catalog", "canada"})
    public String file = "";

    private final JsonParser parser = new JsonParser();
    private final JsonDigest digest = new JsonDigest(false);
    private final JsonFactory factory = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();
    private byte[] document = {};

    @Setup
    public void read() throws IOException {
        document = Data.read("json/" + file + ".json");
        Data.requireEqual(new JsonDigest(true).of(parser.parse(document)), jackson());
    }

    @Benchmark
    public void besideJackson(Turns turns) throws IOException {
        turns.take(this::morsel, this::jackson, 1);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long morsel() {
        return digest.of(parser.parse(document));
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long jackson() throws IOException {
        try (var tokens = factory.createParser(document)) {
            return JsonDigest.of(tokens);
        }
    }
}
