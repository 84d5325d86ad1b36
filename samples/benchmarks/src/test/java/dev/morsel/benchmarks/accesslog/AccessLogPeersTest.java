package dev.morsel.benchmarks.accesslog;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.parse.ParseException;
import dev.morsel.testing.SharedData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class AccessLogPeersTest {
    private final HandWrittenAccessLog byHand = new HandWrittenAccessLog();
    private final RegexAccessLog regex = new RegexAccessLog(true);

    @Test
    void thePeersAgreeOnThePublicLog() throws IOException {
        SharedData.path("logs");
        byte[] log = AccessLog.read();

        assertThat(byHand.digest(new ByteArrayInputStream(log))).isEqualTo(regex.digest(new ByteArrayInputStream(log)));
    }

    @Test
    void thePeersReadTimesAndSizesAsTheJdkDoes() throws IOException {
        DateTimeFormatter format = DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH);
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            long second = random.nextInt();
            long size = random.nextLong() >>> (1 + random.nextInt(63));
            String time = format.format(
                    Instant.ofEpochSecond(second).atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57))));
            byte[] line = ("::1 - bob [" + time + "] \"GET /\" 206 " + size + " \"-\" \"\"\n").getBytes(UTF_8);
            long expected = AccessLog.digest(0, 3, 3, second, 5, 206, size, 1, 0);

            assertThat(byHand.digest(new ByteArrayInputStream(line))).isEqualTo(expected);
            assertThat(regex.digest(new ByteArrayInputStream(line))).isEqualTo(expected);
        }
    }

    /** A peer that skipped a check would be fast for the wrong reason. */
    @Test
    void theHandWrittenParserAndTheGeneratedOneRefuseTheSameLines() throws IOException {
        byte[] line = "::1 - zoë [29/Feb/2024:23:59:50 -0330] \"GET /\\\"é\" 200 123456789 \"-\" \"curl\\\\\"\n"
                .getBytes(UTF_8);
        GeneratedAccessLog generated = new GeneratedAccessLog();
        for (int at = 0; at < line.length - 1; at++) {
            for (byte replacement : "039 -+:/x\"\\\t\né".getBytes(UTF_8)) {
                byte[] changed = line.clone();
                changed[at] = replacement;
                if (changed[0] != '\n') {
                    assertWithMessage("%s", new String(changed, UTF_8))
                            .that(outcome(generated::digest, changed))
                            .isEqualTo(outcome(byHand::digest, changed));
                }
            }
        }
    }

    private interface Digest {
        long of(InputStream in) throws IOException;
    }

    private static OptionalLong outcome(Digest digest, byte[] log) throws IOException {
        try {
            return OptionalLong.of(digest.of(new ByteArrayInputStream(log)));
        } catch (ParseException | IllegalArgumentException refused) {
            return OptionalLong.empty();
        }
    }
}
