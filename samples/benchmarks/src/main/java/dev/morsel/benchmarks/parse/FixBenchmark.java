package dev.morsel.benchmarks.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Data;
import dev.morsel.benchmarks.harness.Turns;
import java.io.IOException;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Made-up execution reports in memory, split into tags and values. An operation is a message. */
@Comparison(work = "FIX", turns = "besideHand", peerName = "hand-written")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class FixBenchmark {
    static final int MESSAGES = 5000;

    private final FixParser parser = new FixParser();
    private final HandWrittenFix byHand = new HandWrittenFix();
    private byte[] stream = {};

    @Setup
    public void write() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < MESSAGES; i++) {
            String body = String.format(
                    Locale.ROOT,
                    "35=8|49=EXCHANGE|56=DESK%d|34=%d|52=20260314-09:30:%02d.%03d|37=O%d|11=C%d|17=E%d|150=F|39=%d|55=%s|54=%d|38=%d|44=%.2f|%s",
                    random.nextInt(20),
                    i + 1,
                    i / 100,
                    i % 1000,
                    random.nextInt(1 << 30),
                    random.nextInt(1 << 20),
                    i,
                    1 + random.nextInt(2),
                    "ABCDE".substring(random.nextInt(5)),
                    1 + random.nextInt(2),
                    random.nextInt(5000),
                    random.nextDouble() * 900,
                    random.nextInt(4) == 0 ? "58=Partly filled at the opening auction|" : "");
            String message = ("8=FIX.4.4|9=" + body.length() + "|" + body).replace('|', '\1');
            text.append(message)
                    .append(String.format(
                            Locale.ROOT, "10=%03d\1", message.chars().sum() % 256));
        }
        stream = text.toString().getBytes(UTF_8);
        Data.requireEqual(morsel(), byHand());
    }

    @Benchmark
    public void besideHand(Turns turns) throws IOException {
        turns.take(this::morsel, this::byHand, MESSAGES);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long morsel() {
        long digest = 0;
        for (int at = 0; at < stream.length; at += parser.consumed()) {
            FixView message = parser.parsePrefix(stream, at, stream.length - at);
            for (int i = 0, count = message.fieldsCount(); i < count; i++) {
                Fix_FieldView field = message.fields(i);
                digest = digest * 31 + field.tag() + field.value().length();
            }
            digest += message.checksum();
        }
        return digest;
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long byHand() {
        return byHand.digest(stream);
    }
}
