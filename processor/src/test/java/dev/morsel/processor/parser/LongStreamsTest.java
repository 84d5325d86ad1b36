package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.annotation.Grammar;
import dev.morsel.parse.ParseException;
import dev.morsel.parse.Records;
import java.io.ByteArrayInputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A stream that is well under way takes short cuts, none of which may show. */
class LongStreamsTest {
    @Grammar("name:[^ ]+ ' ' first:quoted(backslash) ' ' second:quoted(json)")
    record Quotes(String name, String first, String second) {}

    @Grammar("number ' ' zone:[^ ;]+ ';'?")
    record Zoned(int number, ZoneId zone) {}

    /** A char for each byte. */
    private static final String[] RARITIES = {
        "\\\"",
        "\\\\",
        "\\n",
        "\\x",
        "\"",
        "\t",
        "\u00c3\u00a9",
        "\u00c3",
        "\u00dc\u0080",
        "\u00dd\u0081",
        "\u00ff",
        "\\\"#",
        "\\\\]",
        "\u007f"
    };

    private static final String[] LINE_ENDS = {"\n", "\n", "\n", "\r\n", "\r"};

    @Test
    void aLineOfAStreamGivesWhatItGivesAlone() {
        Random random = new Random(1);
        LongStreamsTest_QuotesParser alone = new LongStreamsTest_QuotesParser();
        StringBuilder text = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int number = 1; number <= 4000; number++) {
            String line =
                    "abc".substring(random.nextInt(3)) + " \"" + content(random) + "\" \"" + content(random) + '"';
            text.append(line).append(LINE_ENDS[random.nextInt(LINE_ENDS.length)]);
            Object view = alone.tryParse(line.getBytes(ISO_8859_1));
            expected.add(number + " " + (view == null ? alone.error().column() : view));
        }
        byte[] bytes = text.toString().getBytes(ISO_8859_1);

        LongStreamsTest_QuotesParser parser = new LongStreamsTest_QuotesParser();
        for (int most : new int[] {1 << 20, 20_000, 300}) {
            List<String> found = new ArrayList<>();
            Records<?> lines = parser.lines(Outcomes.chunked(bytes, () -> 1 + random.nextInt(most)))
                    .onError(error -> found.add(error.line() + " " + error.column()));
            lines.forEach(view -> found.add(lines.line() + " " + view));
            assertThat(found).isEqualTo(expected);
        }
    }

    @Test
    void aParseBetweenTwoRecordsDoesNotMisplaceEithersErrors() {
        LongStreamsTest_ZonedParser parser = new LongStreamsTest_ZonedParser();
        assertPlaces(
                parser, parser.lines(new ByteArrayInputStream("1 No\n".repeat(9).getBytes(UTF_8))));
        assertPlaces(
                parser,
                parser.records(new ByteArrayInputStream("1 No;".repeat(9).getBytes(UTF_8))));
    }

    private static void assertPlaces(LongStreamsTest_ZonedParser parser, Records<LongStreamsTest_ZonedView> records) {
        int count = 0;
        for (LongStreamsTest_ZonedView view : records) {
            assertThat(refusedAt(view)).isEqualTo(5 * count + 2);
            if (++count % 3 == 0) {
                assertThat(refusedAt(parser.parse("..123 No".getBytes(UTF_8), 2, 6)))
                        .isEqualTo(4);
            }
        }
        assertThat(count).isEqualTo(9);
    }

    private static long refusedAt(LongStreamsTest_ZonedView view) {
        return assertThrows(ParseException.class, view::zone).error().offset();
    }

    private static String content(Random random) {
        int length = random.nextInt(random.nextInt(200) == 0 ? 12_000 : 200);
        StringBuilder content = new StringBuilder();
        while (content.length() < length) {
            content.append(
                    random.nextInt(500) == 0
                            ? RARITIES[random.nextInt(RARITIES.length)]
                            : "" + " #]a".charAt(random.nextInt(4)));
        }
        return content.toString();
    }
}
