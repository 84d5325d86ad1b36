package dev.morsel.samples.csv;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morsel.parse.Records;
import dev.morsel.samples.PublicFiles;
import dev.morsel.samples.Run;
import dev.morsel.samples.Saved;
import dev.morsel.testing.Allocations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

final class CsvTest {
    private static final String TABLE = "name,note\nZoë,\"a \"\"b\"\", c; d\"\n\"\",5\" nails\n";
    private static final String JSON = """
            [
              {"name":"Zoë","note":"a \\"b\\", c; d"},
              {"name":"","note":"5\\" nails"}
            ]
            """;

    private final ObjectMapper jackson = new ObjectMapper();

    @Test
    void thePublicFilesGiveTheirAnswersWithLfAndWithCrlf() throws IOException {
        for (Path file : PublicFiles.list("csv", "*.csv", 8)) {
            String answer = Files.readString(Path.of(file.toString().replaceFirst("csv$", "json")));

            assertThat(jackson.readTree(Run.of("csv", file).success())).isEqualTo(jackson.readTree(answer));
            assertThat(jackson.readTree(convert(Files.readString(file).replace("\n", "\r\n"))
                            .success()))
                    .isEqualTo(jackson.readTree(answer.replace("\\n", "\\r\\n")));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theWayAFileIsSavedChangesNothing(Saved saved) throws IOException {
        assertThat(Run.withInput(saved.of(TABLE), "csv", "-").success()).isEqualTo(JSON);
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t", "|"})
    void detectsTheSeparator(String separator) throws IOException {
        String table = TABLE.replaceAll(",(?! )", separator);

        assertThat(convert(table).success()).isEqualTo(JSON);
        assertThat(convert("sep=" + separator + "\n" + table).success()).isEqualTo(JSON);
        assertThat(Run.withInput(Saved.UTF_16_LITTLE_ENDIAN.of(table), "csv", "-")
                        .success())
                .isEqualTo(JSON);
    }

    @Test
    void detectsItWhereverTheTrialCutsALargeFile() throws IOException {
        for (int padding = 0; padding < 16; padding++) {
            String table = "a" + "x".repeat(padding) + ";price\n" + "\"é\n€\";1,50\n".repeat(6000);

            assertThat(jackson.readTree(convert(table).success()).findValuesAsText("price"))
                    .hasSize(6000);
        }
    }

    @Test
    void whatIsAmbiguousNamesItsCauseAndItsMend() {
        assertThat(convert("a,b;c\n1,2;3\n").failure()).containsMatch("comma and semicolon.*--separator");
        assertThat(convert("a,b;c\n1,2;3\n", "--separator", "semicolon").success())
                .contains("{\"a,b\":\"1,2\",\"c\":\"3\"}");
        assertThat(convert("Report\n\n" + TABLE).failure())
                .containsMatch("line 3 has 2 fields but the header has 1 field.*--skip");
        assertThat(convert("Report\n\n" + TABLE, "--skip", "1").success()).isEqualTo(JSON);
        assertThat(convert("a,a\n1\n").failure()).containsMatch("two columns \"a\".*--no-header");
        assertThat(convert("a,a\n1\n", "--no-header").success()).isEqualTo("[\n  [\"a\",\"a\"],\n  [\"1\"]\n]\n");
        assertThat(Run.withInput(TABLE.getBytes(ISO_8859_1), "csv", "-").failure())
                .containsMatch("(?s)UTF-8.*--charset");
        assertThat(Run.withInput(TABLE.getBytes(ISO_8859_1), "csv", "--charset", "windows-1252", "-")
                        .success())
                .isEqualTo(JSON);
    }

    @Test
    void brokenQuotesAreErrorsAtTheirPlace() {
        assertThat(convert("a,b\n1,\"x\"y\n").failure()).contains("line 2, column 6");
        assertThat(convert("a,b\n1,\"x\n").failure()).contains("truncated");
    }

    @Test
    void aSpreadsheetsEmptyRowsAndColumnsAreLeftOut() {
        assertThat(convert(",,\n" + TABLE.replace("\n", ",\n").replace("note", " note ") + ",,\n")
                        .success())
                .isEqualTo(JSON);
        assertThat(convert("a,\n1,2\n").failure()).contains("line 2 has 2 fields but the header has 1");
    }

    @Test
    void smallTables() {
        assertThat(convert("a\n1\n\"\"\n").success()).isEqualTo("[\n  {\"a\":\"1\"},\n  {\"a\":\"\"}\n]\n");
        assertThat(convert("a,b\n").success()).isEqualTo("[]\n");
        assertThat(convert("\n").failure()).contains("no header");
    }

    @Test
    void aRowAllocatesNothing() {
        try (Records<Csv_CommasView> records = new Csv_CommasParser()
                .records(new ByteArrayInputStream(TABLE.repeat(20_000).getBytes(UTF_8)))) {
            Iterator<Csv_CommasView> rows = records.iterator();
            Allocations.assertNone(5000, () -> rows.next().fields(1).length());
        }
    }

    private static Run convert(String table, String... options) {
        return Run.withInput(
                table, Stream.concat(Stream.of("csv", "-"), Stream.of(options)).toArray());
    }
}
