package dev.morsel.samples.inspect;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.bytes.Bytes;
import dev.morsel.log.Log;
import dev.morsel.log.LogOptions;
import dev.morsel.samples.Run;
import dev.morsel.transport.Claim;
import dev.morsel.transport.Publisher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class InspectTest {
    private static final LogOptions SMALL =
            LogOptions.defaults().termLength(1 << 16).mtu(128);

    @TempDir
    Path directory;

    @Test
    void showsALiveLogAndLeavesItAlone() throws IOException {
        Path file = directory.resolve("log");
        try (Log log = Log.open(file, SMALL);
                Claim claim = new Claim()) {
            log.subscriber("bill\u001Bing").close();
            Publisher out = log.publisher();
            out.send(Bytes.wrap("hi\u001B".getBytes(UTF_8)), 0, 3);
            out.send(Bytes.allocate(200), 0, 200);
            out.tryClaim(1, claim);
            claim.abort();
            out.tryClaim(1, claim);
            byte[] before = Files.readAllBytes(file);

            String output = Run.of("inspect", file).success();

            assertThat(output).containsMatch("Term length: +65536");
            assertThat(output)
                    .contains("session 1: shared, process "
                            + ProcessHandle.current().pid());
            assertThat(output).contains("bill\\x1Bing: position 0, lag 512 bytes, down");
            assertThat(output).containsMatch("0 +0 +0 +35 +1 +message 68691b +hi\\.");
            assertThat(output).containsMatch("(?s)first.*middle.*last.*padding.*448 +33 +1 +claim.*Frames: 6");
            assertThat(Run.of("inspect", "--from", 64, "--frames", 1, file).success())
                    .containsMatch("payload\\R +64 .* first .*\\RFrames: 5, of which 1 are listed");
            assertThat(Arrays.mismatch(Files.readAllBytes(file), before)).isEqualTo(-1);
        }
    }

    @Test
    void explainsAFileThatIsMissingForeignOrDamaged() throws IOException {
        Path file = directory.resolve("log");
        assertThat(Run.of("inspect", file).failure()).contains("no such file");
        assertThat(Files.exists(file)).isFalse();

        try (Log log = Log.open(file, SMALL)) {
            log.subscriber("reader");
            log.publisher().send(Bytes.allocate(8), 0, 8);
        }
        byte[] content = Files.readAllBytes(file);
        content[0] = 3;
        assertThat(Run.of("inspect", Files.write(file, content)).failure()).contains("position 0");
        assertThat(Run.of("inspect", Files.writeString(file, "text")).failure()).contains("not a Morsel log");
    }
}
