package dev.morsel.benchmarks.accesslog;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Data;
import dev.morsel.benchmarks.harness.Turns;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A real access log, from a stream to every field of each line. An operation is a line. */
@Comparison(work = "Access log", turns = "besideRegex", peerName = "regex", target = 4)
@Comparison(work = "Access log", turns = "besideHand", peerName = "hand-written", target = 0.9)
@Comparison(work = "Access log, logstats' wider grammar", turns = "anyFormatBesideHand", peerName = "hand-written")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class AccessLogBenchmark {
    private final GeneratedAccessLog generated = new GeneratedAccessLog();
    private final RegexAccessLog regex = new RegexAccessLog(true);
    private final HandWrittenAccessLog byHand = new HandWrittenAccessLog();
    private ByteArrayInputStream in = new ByteArrayInputStream(new byte[0]);

    @Setup
    public void read() throws IOException {
        in = new ByteArrayInputStream(AccessLog.read());
        Data.requireEqual(morsel(), regex());
        Data.requireEqual(morsel(), byHand());
        Data.requireEqual(morselAnyFormat(), byHand());
    }

    @Benchmark
    public void besideRegex(Turns turns) throws IOException {
        turns.take(this::morsel, this::regex, AccessLog.LINES);
    }

    @Benchmark
    public void besideHand(Turns turns) throws IOException {
        turns.take(this::morsel, this::byHand, AccessLog.LINES);
    }

    @Benchmark
    public void anyFormatBesideHand(Turns turns) throws IOException {
        turns.take(this::morselAnyFormat, this::byHand, AccessLog.LINES);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long morsel() {
        in.reset();
        return generated.digest(in);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long morselAnyFormat() {
        in.reset();
        return generated.digestAnyFormat(in);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long regex() throws IOException {
        in.reset();
        return regex.digest(in);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long byHand() throws IOException {
        in.reset();
        return byHand.digest(in);
    }
}
