package dev.morsel.benchmarks.accesslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The usual way to read an access log, at its best: a reused matcher and no substrings. Its loops are greedy, as
 * possessive ones are slower on the JDK, and it does not know escaped quotes, which would slow it too.
 */
public final class RegexAccessLog {
    private static final Pattern COMBINED =
            Pattern.compile("(\\S+) \\S+ (\\S+) \\[([^]]+)] \"([^\"]*)\" (\\d{3}) (\\d+|-) \"([^\"]*)\" \"([^\"]*)\"");
    private static final int BUFFER = 64 * 1024;

    private final Matcher matcher = COMBINED.matcher("");
    private final boolean convertsTime;

    /** The time goes into the digest as epoch seconds if it is converted, and otherwise as its length. */
    public RegexAccessLog(boolean convertsTime) {
        this.convertsTime = convertsTime;
    }

    /** Returns the {@link AccessLog#digest} of all lines. */
    public long digest(InputStream in) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, UTF_8), BUFFER);
        long digest = 0;
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            if (!matcher.reset(line).matches()) {
                throw new IllegalArgumentException("not in the combined format: " + line);
            }
            long time = convertsTime ? epochSecond(line, matcher.start(3)) : length(3);
            int status = Integer.parseInt(line, matcher.start(5), matcher.end(5), 10);
            long bytes = line.charAt(matcher.start(6)) == '-'
                    ? 0
                    : Long.parseLong(line, matcher.start(6), matcher.end(6), 10);
            digest = AccessLog.digest(
                    digest, length(1), length(2), time, length(4), status, bytes, length(7), length(8));
        }
        return digest;
    }

    private int length(int group) {
        return matcher.end(group) - matcher.start(group);
    }

    /** Reads {@code 17/May/2015:10:05:03 +0000}. */
    private static long epochSecond(String line, int at) {
        int month = Dates.month(line.charAt(at + 3) | line.charAt(at + 4) << 8 | line.charAt(at + 5) << 16);
        long day = Dates.epochDay(pair(line, at + 7) * 100 + pair(line, at + 9), month, pair(line, at));
        int offset = pair(line, at + 22) * 3600 + pair(line, at + 24) * 60;
        int second = pair(line, at + 12) * 3600 + pair(line, at + 15) * 60 + pair(line, at + 18);
        return day * 86_400 + second + (line.charAt(at + 21) == '-' ? offset : -offset);
    }

    private static int pair(String line, int at) {
        return (line.charAt(at) - '0') * 10 + line.charAt(at + 1) - '0';
    }
}
