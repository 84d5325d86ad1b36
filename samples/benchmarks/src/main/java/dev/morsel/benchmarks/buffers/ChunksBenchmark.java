package dev.morsel.benchmarks.buffers;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Data;
import dev.morsel.buffer.ChunkBuffer;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import okio.Buffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Writes 48 KiB in pieces, moves it all to a second buffer, and reads it back in pieces. That much stays within what
 * Okio's pool keeps, so neither side allocates.
 */
@Comparison(work = "Write, move and read a rope", ours = "morsel", peer = "okio", peerName = "Okio Buffer", target = 1)
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ChunksBenchmark {
    private static final int TOTAL = 48 * 1024;

    @Param({"48", "4096"})
    public int piece;

    private final byte[] source = new byte[TOTAL];
    private final byte[] target = new byte[TOTAL];
    private final ChunkBuffer written = new ChunkBuffer();
    private final ChunkBuffer moved = new ChunkBuffer();
    private final Buffer okioWritten = new Buffer();
    private final Buffer okioMoved = new Buffer();

    @Setup
    public void setUp() {
        new Random(1).nextBytes(source);
        Data.requireEqual(morsel(), okio());
    }

    @Benchmark
    public long morsel() {
        for (int at = 0; at < TOTAL; at += piece) {
            written.write(source, at, piece);
        }
        moved.merge(written);
        long digest = 0;
        for (int count; (count = moved.read(target, 0, piece)) > 0; ) {
            digest = digest * 31 + target[count - 1];
        }
        return digest;
    }

    @Benchmark
    public long okio() {
        for (int at = 0; at < TOTAL; at += piece) {
            okioWritten.write(source, at, piece);
        }
        okioMoved.write(okioWritten, okioWritten.size());
        long digest = 0;
        while (!okioMoved.exhausted()) {
            // Okio's read stops at the end of a segment.
            for (int count = 0; count < piece; ) {
                count += okioMoved.read(target, count, piece - count);
            }
            digest = digest * 31 + target[piece - 1];
        }
        return digest;
    }
}
