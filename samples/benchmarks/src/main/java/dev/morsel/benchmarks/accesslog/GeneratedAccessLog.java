package dev.morsel.benchmarks.accesslog;

import dev.morsel.parse.Records;
import dev.morsel.samples.logstats.HitParser;
import dev.morsel.samples.logstats.HitView;
import java.io.InputStream;

/** Morsel's side: each method returns the {@link AccessLog#digest} of all lines. */
final class GeneratedAccessLog {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final CombinedLineParser combined = new CombinedLineParser();
    private final HitParser anyFormat = new HitParser();

    long digest(InputStream in) {
        long digest = 0;
        try (Records<CombinedLineView> lines = combined.lines(in)) {
            for (CombinedLineView line : lines) {
                digest = AccessLog.digest(
                        digest,
                        line.host().length(),
                        line.user().length(),
                        line.timeEpochNanos() / NANOS_PER_SECOND,
                        line.request().length(),
                        line.status(),
                        line.bytes(),
                        line.referrer().length(),
                        line.agent().length());
            }
        }
        return digest;
    }

    /** Uses the grammar of logstats, which also reads virtual hosts, names with spaces and extra fields. */
    long digestAnyFormat(InputStream in) {
        long digest = 0;
        try (Records<HitView> hits = anyFormat.lines(in)) {
            for (HitView hit : hits) {
                digest = AccessLog.digest(
                        digest,
                        hit.host().length(),
                        hit.user().length(),
                        hit.timeEpochNanos() / NANOS_PER_SECOND,
                        hit.request().length(),
                        hit.status(),
                        hit.bytes(),
                        hit.referrer().length(),
                        hit.agent().length());
            }
        }
        return digest;
    }
}
