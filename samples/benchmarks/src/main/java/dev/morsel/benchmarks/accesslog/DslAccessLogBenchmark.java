package dev.morsel.benchmarks.accesslog;

import static dev.morsel.dsl.Rules.DIGIT;
import static dev.morsel.dsl.Rules.anyBut;
import static dev.morsel.dsl.Rules.capture;
import static dev.morsel.dsl.Rules.literal;
import static dev.morsel.dsl.Rules.runOf;
import static dev.morsel.dsl.Rules.runOfAnyBut;
import static dev.morsel.dsl.Rules.sequence;
import static dev.morsel.dsl.Rules.zeroOrMore;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Data;
import dev.morsel.benchmarks.harness.Turns;
import dev.morsel.dsl.Capture;
import dev.morsel.dsl.Rule;
import dev.morsel.parse.Match;
import dev.morsel.parse.RuleParser;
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

/** The access log through a rule built at run time. Neither side converts the time. An operation is a line. */
@Comparison(work = "Access log, DSL", turns = "besideRegex", peerName = "regex", target = 1.5)
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class DslAccessLogBenchmark {
    private static final Capture HOST = capture("host");
    private static final Capture USER = capture("user");
    private static final Capture TIME = capture("time");
    private static final Capture REQUEST = capture("request");
    private static final Capture STATUS = capture("status");
    private static final Capture BYTES = capture("bytes");
    private static final Capture REFERRER = capture("referrer");
    private static final Capture AGENT = capture("agent");

    private static final Rule WORD = runOfAnyBut(' ');
    private static final Rule QUOTED = zeroOrMore(anyBut('"'));
    private static final Rule LINE = sequence(
            WORD.into(HOST).plus(' ').plus(WORD).plus(' '),
            WORD.into(USER).plus(" ["),
            runOfAnyBut(']').into(TIME).plus("] \""),
            QUOTED.into(REQUEST).plus("\" "),
            DIGIT.times(3).into(STATUS).plus(' '),
            runOf(DIGIT).into(BYTES).or(literal('-')).plus(" \""),
            QUOTED.into(REFERRER).plus("\" \""),
            QUOTED.into(AGENT).plus('"'));

    private final RuleParser parser = new RuleParser(LINE);
    private final RegexAccessLog regex = new RegexAccessLog(false);
    private ByteArrayInputStream in = new ByteArrayInputStream(new byte[0]);

    @Setup
    public void read() throws IOException {
        in = new ByteArrayInputStream(AccessLog.read());
        Data.requireEqual(morsel(), regex());
    }

    @Benchmark
    public void besideRegex(Turns turns) throws IOException {
        turns.take(this::morsel, this::regex, AccessLog.LINES);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long morsel() {
        in.reset();
        long digest = 0;
        for (Match line : parser.lines(in)) {
            digest = AccessLog.digest(
                    digest,
                    line.get(HOST).length(),
                    line.get(USER).length(),
                    line.get(TIME).length(),
                    line.get(REQUEST).length(),
                    line.intValue(STATUS),
                    line.has(BYTES) ? line.longValue(BYTES) : 0,
                    line.get(REFERRER).length(),
                    line.get(AGENT).length());
        }
        return digest;
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long regex() throws IOException {
        in.reset();
        return regex.digest(in);
    }
}
