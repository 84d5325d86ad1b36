package dev.morsel.samples.logstats;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import java.math.BigInteger;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** Decodes each {@link Hit} and counts it, in fixed memory. */
final class Statistics implements MessageHandler {
    private static final int TRACKED_KEYS = 1 << 17;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    final TopCounts paths = new TopCounts(TRACKED_KEYS);
    final TopCounts hosts = new TopCounts(TRACKED_KEYS);
    final Timeline timeline = new Timeline();

    private final HitDecoder hit = new HitDecoder();
    private final RequestLineParser requestParser = new RequestLineParser();
    private final long[] statuses = new long[1000];
    private long requests;
    private long bytes;
    private long bytesCarried;

    @Override
    public void onMessage(Bytes buffer, int offset, int length, Header header) {
        hit.wrap(buffer, offset, length);
        requests++;
        statuses[hit.status()]++;
        bytes += hit.bytes();
        // Two absurd sizes would overflow a long.
        bytesCarried += bytes >>> 63;
        bytes &= Long.MAX_VALUE;
        timeline.add(Math.floorDiv(hit.timeEpochNanos(), NANOS_PER_SECOND));
        hosts.add(hit.host());
        RequestLineView request = requestParser.tryParse(hit.request());
        if (request != null) {
            paths.add(request.path());
        }
    }

    long requests() {
        return requests;
    }

    BigInteger bytes() {
        return BigInteger.valueOf(bytesCarried).shiftLeft(63).add(BigInteger.valueOf(bytes));
    }

    /** Returns the count of each status that came, by its three digits. */
    SortedMap<String, Long> statuses() {
        SortedMap<String, Long> seen = new TreeMap<>();
        for (int status = 0; status < statuses.length; status++) {
            if (statuses[status] > 0) {
                seen.put(String.format(Locale.ROOT, "%03d", status), statuses[status]);
            }
        }
        return seen;
    }
}
