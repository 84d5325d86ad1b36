package dev.morsel.samples;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.testing.ChildJvm;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a sample in a JVM with a heap of 64 MB. */
public final class SmallHeap {
    private SmallHeap() {}

    /** Pipes {@code start} and then {@code repeats} copies of {@code body} to a command. */
    public static Run run(Path scratch, byte[] start, byte[] body, long repeats, String... arguments)
            throws IOException, InterruptedException {
        Path out = scratch.resolve("out");
        Path err = scratch.resolve("err");
        Process child = ChildJvm.command(Main.class, List.of("-Xmx64m"), arguments)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            try (OutputStream in = child.getOutputStream()) {
                in.write(start);
                for (long i = 0; i < repeats; i++) {
                    in.write(body);
                }
            } catch (IOException stoppedReading) {
                // Its exit code and its message say why.
            }
            assertThat(child.waitFor(2, TimeUnit.MINUTES)).isTrue();
            return new Run(child.exitValue(), Files.readString(out, UTF_8), Files.readString(err, UTF_8));
        } finally {
            child.destroyForcibly();
        }
    }
}
