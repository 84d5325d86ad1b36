package dev.morsel.benchmarks.buffers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.benchmarks.accesslog.AccessLog;
import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Data;
import dev.morsel.bytes.Slice;
import dev.morsel.io.ByteReader;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.concurrent.TimeUnit;
import okio.BufferedSource;
import okio.Okio;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Splits the access log, from a stream, into lines. Each counts by its length and its middle character. Okio is met
 * twice: without strings on both sides, and with them on both.
 */
@Comparison(work = "Lines of a stream", ours = "slices", peer = "jdk", peerName = "BufferedReader", target = 2)
@Comparison(work = "Lines of a stream", ours = "slices", peer = "okioInPlace", peerName = "Okio indexOf", target = 1)
@Comparison(work = "Lines as strings", ours = "strings", peer = "okioStrings", peerName = "Okio", target = 1)
@Comparison(work = "Lines as strings", ours = "strings", peer = "jdk", peerName = "BufferedReader")
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@OperationsPerInvocation(AccessLog.LINES)
public class LinesBenchmark {
    private final ByteReader reader = new ByteReader();
    private ByteArrayInputStream log = new ByteArrayInputStream(new byte[0]);

    @Setup
    public void setUp() throws IOException {
        log = new ByteArrayInputStream(AccessLog.read());
        Data.requireEqual(slices(), jdk());
        Data.requireEqual(slices(), okioInPlace());
        Data.requireEqual(strings(), okioStrings());
        Data.requireEqual(strings(), jdk());
    }

    @Benchmark
    public long slices() {
        reader.reset(log());
        long digest = 0;
        for (Slice line; (line = reader.readLine()) != null; ) {
            digest = digest(digest, line.length(), line.byteAt(line.length() / 2));
        }
        return digest;
    }

    @Benchmark
    public long strings() {
        reader.reset(log());
        long digest = 0;
        for (Slice line; (line = reader.readLine()) != null; ) {
            digest = digest(digest, line.toString());
        }
        return digest;
    }

    @Benchmark
    public long jdk() throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(log(), UTF_8));
        long digest = 0;
        for (String line; (line = lines.readLine()) != null; ) {
            digest = digest(digest, line);
        }
        return digest;
    }

    @Benchmark
    public long okioInPlace() throws IOException {
        BufferedSource source = Okio.buffer(Okio.source(log()));
        long digest = 0;
        for (long length; (length = source.indexOf((byte) '\n')) >= 0; source.skip(length + 1)) {
            digest = digest(digest, length, source.getBuffer().getByte(length / 2));
        }
        return digest;
    }

    @Benchmark
    public long okioStrings() throws IOException {
        BufferedSource source = Okio.buffer(Okio.source(log()));
        long digest = 0;
        for (String line; (line = source.readUtf8Line()) != null; ) {
            digest = digest(digest, line);
        }
        return digest;
    }

    private InputStream log() {
        log.reset();
        return log;
    }

    private static long digest(long digest, String line) {
        return digest(digest, line.length(), line.charAt(line.length() / 2));
    }

    private static long digest(long digest, long length, int middle) {
        return digest * 31 + (length << 8) + middle;
    }
}
