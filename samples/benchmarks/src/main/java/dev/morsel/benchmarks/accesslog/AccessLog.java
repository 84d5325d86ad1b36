package dev.morsel.benchmarks.accesslog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.morsel.benchmarks.harness.Data;
import java.io.IOException;
import java.util.List;

/** The input that every access-log parser reads, and the digest by which their results are compared. */
public final class AccessLog {
    /** How many lines {@link #read} gives. */
    public static final int LINES = 9_999;

    private AccessLog() {}

    /** Returns the public log without its one bad line, which lacks its closing quote. */
    public static byte[] read() throws IOException {
        List<String> lines = new String(Data.read("logs/access.log"), UTF_8)
                .lines()
                .filter(line -> line.endsWith("\""))
                .toList();
        Data.requireEqual(lines.size(), LINES);
        return lines.stream().collect(joining("\n", "", "\n")).getBytes(UTF_8);
    }

    /** Adds a line's fields to a digest. Text counts by its length. */
    public static long digest(
            long digest, int host, int user, long time, int request, int status, long bytes, int referrer, int agent) {
        int text = host + (user << 3) + (request << 6) + (referrer << 9) + (agent << 12);
        return digest * 31 + text + time + (status << 15) + bytes;
    }
}
