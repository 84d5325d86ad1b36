package dev.morsel.samples.match;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morsel.samples.Run;
import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

final class MatchCommandTest {
    @Test
    void printsEachLinesCaptures() {
        String grammar = "hour:digit+ ':' minute:digit{2} (' ' half:alpha+)? (',' tag:alpha+)*";

        assertThat(Run.withInput("7:45 pm,a,b\n12:00".getBytes(UTF_8), "match", grammar)
                        .success())
                .isEqualTo("""
                        {"hour":"7","minute":"45","half":"pm","tag":["a","b"]}
                        {"hour":"12","minute":"00","tag":[]}
                        """);
    }

    @Test
    void anyTextComesBackFromJacksonInAnyEncoding() throws IOException {
        String text = "\"é\\\t\u001B[2J";
        for (Run run : List.of(
                Run.withInput((text + "\r\n").getBytes(UTF_16), "match", "all:.*", "-"),
                Run.withInput(text.getBytes(ISO_8859_1), "match", "--charset", "latin1", "all:.*"))) {
            assertThat(run.success()).doesNotContain("\u001B");
            assertThat(new ObjectMapper().readTree(run.out()).get("all").asText())
                    .isEqualTo(text);
        }
    }

    @Test
    void adviceNamesTheOptions() {
        byte[] lines = "1\n2\n".getBytes(UTF_8);

        assertThat(Run.withInput("café\n".getBytes(ISO_8859_1), "match", "all:.*")
                        .err())
                .contains("name it with --charset");
        assertThat(Run.withInput(lines, "match", "n:digit+ eol").err()).contains("or pass --records");
        assertThat(Run.withInput(lines, "match", "n:digit+ '\\n'").err()).contains("or pass --records");
        assertThat(Run.withInput(lines, "match", "--records", "n:digit+").err()).contains("or leave out --records");
    }

    @Test
    void anErrorShowsNoByteThatTheFileLacks() {
        assertThat(Run.withInput("café\n".getBytes(ISO_8859_1), "match", "--charset", "ascii", "all:.*")
                        .err())
                .contains("not valid in its encoding, US-ASCII\n    caf\uFFFD\n       ^");
    }

    @Test
    void anErrorNamesWhatCannotBeSeen() {
        assertThat(Run.withInput("1\u00A02\n".getBytes(UTF_8), "match", "a:digit ' ' b:digit")
                        .err())
                .contains("found U+00A0, which only looks like a blank");
        for (String grammar : List.of("all:alpha+", "all:.+")) {
            assertThat(Run.withInput("aé".getBytes(UTF_16LE), "match", grammar).err())
                    .contains("UTF-16 without a byte-order mark, so name it with --charset");
        }
    }

    @Test
    void goesOnAfterTheOneBadLineOfThePublicLog() {
        Run run = Run.of(
                "match",
                "host:[^ ]+ until('\"') quoted(backslash) ' ' status:digit{3} ' ' [^ ]+ (' ' quoted(backslash)){2}",
                SharedData.path("logs/access.log"));

        assertThat(run.out().lines().count()).isEqualTo(9_999);
        assertThat(run.failure()).contains("1 of 10000 lines did not match");
        assertThat(run.err()).contains("line 8899");
    }

    @Test
    void readsRecordsThatSpanLinesOrAreBinary() {
        assertThat(Run.withInput("\"a\nb\"\n".getBytes(UTF_8), "match", "--records", "f:quoted(csv) eol")
                        .success())
                .isEqualTo("{\"f\":\"a\\nb\"}\n");
        assertThat(Run.withInput(
                                HexFormat.of().parseHex("02cafe7fc00000"), "match", "--binary", "n:u8 d:bytes(n) x:f32")
                        .success())
                .isEqualTo("{\"n\":2,\"d\":\"cafe\",\"x\":\"NaN\"}\n");
    }

    @Test
    void aBadGrammarIsExplainedBeforeAnyInputIsRead() {
        assertThat(Run.of("match", "a:.* ';'", "no-such-file").failure()).contains("Write until(';') in its place.");
        assertThat(Run.of("match", "a:u8").failure()).contains("--binary");
        assertThat(Run.of("match", "'a'", "no-such-file").failure()).contains("no such file");
    }
}
