package dev.morsel.samples.logstats;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morsel.parse.Records;
import dev.morsel.samples.Run;
import dev.morsel.samples.Saved;
import dev.morsel.samples.SmallHeap;
import dev.morsel.testing.Allocations;
import dev.morsel.testing.SharedData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

final class LogStatsTest {
    private static final String LINE =
            "::1 - - [21/Dec/2026:10:05:03 +0000] \"GET /café?q=1 HTTP/1.1\" 200 40 \"-\" \"curl\"\n";
    private static final String LOG = LINE + LINE.replace(" 200 40", " 404 2").replace("10:05", "11:05");

    private final ObjectMapper jackson = new ObjectMapper();

    @Test
    void thePublicLogGivesItsKnownAnswers() throws IOException {
        Run run = Run.of("logstats", "--json", SharedData.path("logs/access.log"));

        JsonNode report = jackson.readTree(run.success());
        assertThat(report.get("lines").asLong()).isEqualTo(9_999);
        assertThat(report.get("rejected").asLong()).isEqualTo(1);
        assertThat(report.get("bytes").asLong()).isEqualTo(2_747_282_505L);
        assertThat(report.at("/hosts/distinct").asLong()).isEqualTo(1_753);
        assertThat(report.get("status").toString())
                .isEqualTo(
                        "{\"200\":9125,\"206\":45,\"301\":164,\"304\":445,\"403\":2,\"404\":213,\"416\":2,\"500\":3}");
        assertThat(report.at("/timeline/bars").findValues("count").stream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(9_999);
        assertThat(run.err()).containsMatch("(?s)line 8899, column \\d+.*\\^");
    }

    @ParameterizedTest
    @ValueSource(strings = {"aeron:ipc?term-length=1m", "aeron:udp?endpoint=127.0.0.1:0|term-length=1m"})
    void aeronGivesTheSameAnswers(String channel) {
        Path log = SharedData.path("logs/access.log");

        assertThat(Run.of("logstats", "--json", "--channel", channel, log).success())
                .isEqualTo(Run.of("logstats", "--json", log).success());
    }

    @Test
    void aBadChannelGetsOneMessage() {
        assertThat(Run.of("logstats", "--channel", "aeron:ipc?term-lenght=1m").failure())
                .containsMatch("(?s)--channel: .*term-length");
    }

    @Test
    void twoGigabytesRunInASmallHeap(@TempDir Path scratch) throws Exception {
        byte[] log = Files.readAllBytes(SharedData.path("logs/access.log"));
        long copies = (1L << 31) / log.length + 1;

        JsonNode report = jackson.readTree(SmallHeap.run(scratch, new byte[0], log, copies, "logstats", "--json", "-")
                .success());

        assertThat(report.get("lines").asLong()).isEqualTo(9_999 * copies);
        assertThat(report.get("rejected").asLong()).isEqualTo(copies);
        assertThat(report.get("bytes").asLong()).isEqualTo(2_747_282_505L * copies);
    }

    @Test
    void aLineAllocatesNothingFromTheStreamToTheCounts() {
        Statistics statistics = new Statistics();
        HitEncoder encoder = new HitEncoder();
        // Enough to fill the log's terms and use them again.
        int lines = 50_000;
        try (Carrier carrier = Carrier.embeddedLog();
                Records<HitView> records = new HitParser()
                        .lines(new ByteArrayInputStream(LOG.repeat(5 * lines).getBytes(UTF_8)))) {
            Iterator<HitView> hits = records.iterator();
            Allocations.assertNone(lines, () -> {
                carrier.publisher().send(encoder, hits.next());
                carrier.subscriber().poll(statistics, 1);
            });
        }
        assertThat(statistics.requests()).isAtLeast(lines);
        assertThat(statistics.paths.top(1).get(0).key()).isEqualTo("/café");
    }

    @Test
    void withNoFileItReportsOnTheBundledSample() {
        assertThat(Run.of("logstats").success())
                .containsMatch("(?s)Requests +107\\R.*Statuses.*Top paths.*Top hosts.*Requests per hour.*█");
    }

    @ParameterizedTest
    @EnumSource
    void theWayAFileIsSavedChangesNothing(Saved saved) throws IOException {
        assertThat(Run.withInput(saved.of(LOG), "logstats", "--json", "-"))
                .isEqualTo(Run.withInput(LOG, "logstats", "--json", "-"));
    }

    @Test
    void aLegacyEncodingIsNamedAsTheCauseAndReadWithTheOption() {
        byte[] log = LOG.getBytes(ISO_8859_1);

        assertThat(Run.withInput(log, "logstats", "-").failure()).containsMatch("(?s)UTF-8.*--charset");
        assertThat(Run.withInput(log, "logstats", "--charset", "latin1", "-").success())
                .contains("/café");
    }

    @Test
    void badLinesAreCountedAndTheFirstTenShown() {
        Run run = Run.withInput("junk\n".repeat(25) + "x".repeat(1 << 20) + "\n" + LOG, "logstats", "--json", "-");

        assertThat(run.success()).startsWith("{\"lines\":2,\"rejected\":26,\"bytes\":42,");
        assertThat(run.err().lines().filter(line -> line.strip().equals("^")).count())
                .isEqualTo(10);
        assertThat(run.err()).contains("line 10, column 5");
    }

    @Test
    void theLongestLineFitsInAMessage() {
        String line = LINE.replace("curl", "x".repeat(LogReader.MAX_LINE_LENGTH - 100));

        assertThat(Run.withInput(line.repeat(100), "logstats", "--json", "-").success())
                .startsWith("{\"lines\":100,");
    }

    @Test
    void severalFilesAddUpAndAnEmptyOneAmongThemIsFine(@TempDir Path folder) throws IOException {
        Path plain = Files.writeString(folder.resolve("access.log"), LOG);
        Path empty = Files.createFile(folder.resolve("access.log.1"));
        Path packed = Files.write(folder.resolve("access.log.2.gz"), Saved.GZIP.of(LOG));

        assertThat(Run.of("logstats", "--json", plain, empty, packed).success())
                .startsWith("{\"lines\":4,\"rejected\":0,\"bytes\":84,");
    }

    @Test
    void aFileThatIsMissingEmptyForeignOrCutGetsOneMessage(@TempDir Path folder) throws IOException {
        byte[] packed = Saved.GZIP.of(LOG);

        assertThat(Run.of("logstats", folder.resolve("gone")).failure())
                .endsWith("gone: no such file" + System.lineSeparator());
        assertThat(Run.of("logstats", folder).failure()).contains("is a directory");
        assertThat(Run.withInput("", "logstats", "-").failure()).contains("no lines");
        assertThat(Run.withInput(Arrays.copyOf(packed, packed.length - 12), "logstats", "-")
                        .failure())
                .contains("gzip data is truncated");
        Run foreign = Run.withInput("a,b\n".repeat(50), "logstats", "--json", "-");
        assertThat(foreign.failure())
                .startsWith("logstats: standard input: no line is in the common or combined log format");
        assertThat(foreign.err().lines().count()).isAtMost(5);
        assertThat(foreign.out()).isEmpty();
    }

    @Test
    void textFromTheLogCannotSteerATerminalOrBreakTheJson() throws IOException {
        String line = LINE.replace("café", "\033[2J\\\"");

        assertThat(Run.withInput(line, "logstats", "-").success()).contains("/\\x1B[2J\"");
        assertThat(jackson.readTree(
                                Run.withInput(line, "logstats", "--json", "-").success())
                        .at("/paths/top/0/path")
                        .asText())
                .isEqualTo("/\033[2J\"");
    }
}
