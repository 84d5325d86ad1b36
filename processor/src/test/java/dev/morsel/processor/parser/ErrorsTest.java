package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.processor.parser.ComponentsTest.hex;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.io.ByteReader;
import dev.morsel.parse.ParseError;
import dev.morsel.parse.ParseException;
import dev.morsel.testing.Allocations;
import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ErrorsTest {
    private final TreeParser tree = new TreeParser();

    @Test
    void theFarthestFailureIsShownWithItsRules() throws IOException {
        ParseError error = errorOf(() -> tree.parse("[1,\n [\"caf\u00e9\\q\"]]"));
        assertThat(error.message()).isEqualTo("""
                line 2, column 9: expected ["/\\\\bfnrt] or 'u', found 'q'
                     ["caf\u00e9\\q"]]
                            ^
                    in ... > Tree > Branch > items > Tree > Word > text, which began at line 2, column 3\
                """);
        assertThat(error.rules().get(0)).isEqualTo(new ParseError.OpenRule("Tree", 0, 1, 1));
        assertThat(error.rules().get(4)).isEqualTo(new ParseError.OpenRule("Branch", 5, 2, 2));

        ParseError clock = errorOf(() -> new ClockParser().parse("7:5 pm"));
        assertThat(clock.expected()).containsExactly("a digit");
        assertThat(Files.readString(SharedData.checkout().resolve("docs/parsing.md")))
                .contains(clock.message());
    }

    @Test
    void recordsThatAreLinesAreToldOfLines() {
        ByteReader clocks = ByteReader.of("7:45\n8:00\n".getBytes(UTF_8));
        assertThat(errorOf(() -> new ClockParser().records(clocks).forEach(clock -> {}))
                        .message())
                .matches("line 1, column 5: expected a digit, found '.n'; the last record stopped [^^]*lines[^^]*");
    }

    @Test
    void offsetsAreInTheSourcesOwnUnits() {
        String text = "[\"\u00e9\uD83D\uDE00\" ?]";
        assertPlace(errorOf(() -> tree.parse(text)), 7, 1, 7);
        assertPlace(errorOf(() -> tree.parse(text.getBytes(UTF_8))), 10, 1, 7);
        assertPlace(errorOf(() -> tree.parse(("\uFEFF" + text).getBytes(UTF_8))), 13, 1, 7);
        assertPlace(errorOf(() -> tree.parse(text.getBytes(UTF_16))), 16, 1, 7);
        assertPlace(errorOf(() -> tree.parse("xx[\r\n\r\n\r?".getBytes(UTF_8), 2, 7)), 6, 4, 1);
    }

    @Test
    void inputThatIsLeftOverIsAnError() {
        assertThat(errorOf(() -> new ClockParser().parse("7:45 pm!")).message())
                .startsWith("line 1, column 8: expected the end of the input, found '!'");
    }

    @Test
    void theEncodingIsNamedAsTheCause() {
        assertThat(errorOf(() -> tree.parse("\"caf\u00e9 \"".getBytes(ISO_8859_1)))
                        .message())
                .startsWith("line 1, column 5: byte 0xE9 is not valid UTF-8");
        assertThat(errorOf(() -> tree.parse("[1]".getBytes(UTF_16LE))).message())
                .contains("UTF-16 without");
        assertThat(errorOf(() -> tree.parse("\"\uD83D\"")).message()).contains("half of a surrogate pair");
    }

    @Test
    void controlCharactersAreEscaped() {
        String message = errorOf(() -> tree.parse("[\u001B[2J\u202E]")).message();
        assertThat(message).contains("found '\\x1B'");
        assertThat(message).contains("[\\x1B[2J\\x{202E}]");
    }

    @Test
    void aLongLineIsCutAroundTheCaret() {
        String message = errorOf(() -> tree.parse("[" + "1,".repeat(5000) + "?" + ",1".repeat(5000)))
                .message();
        String[] lines = message.split("\n", -1);
        assertThat(lines[1]).matches(" {4}\\.{3}[1,]{60}\\?[1,]{29}\\.{3}");
        assertThat(lines[2].indexOf('^')).isEqualTo(lines[1].indexOf('?'));
    }

    @Test
    void binaryErrorsShowHex() {
        assertThat(errorOf(() -> new Frames_FrameParser().parse(hex("4949 18 05 01 0900 6869")))
                        .message())
                .isEqualTo("""
                        offset 7: bytes(#n) needs 9 bytes, but only 2 bytes are left
                            00000000  49 49 18 05 01 09 00 68 69  |II.....hi|
                                                           ^^
                            in Frame > fields > Field > data\
                        """);
    }

    @Test
    void tryParseAllocatesNothingUntilAsked() {
        ClockParser parser = new ClockParser();
        Allocations.assertNone(1000, () -> {
            if (parser.tryParse("24:00") != null || parser.tryParse("7:") != null) {
                throw new AssertionError();
            }
        });
        assertThat(parser.error().offset()).isEqualTo(2);
        parser.parse("7:00");
        assertThrows(IllegalStateException.class, parser::error);
    }

    private static void assertPlace(ParseError error, long offset, long line, long column) {
        assertThat(new long[] {error.offset(), error.line(), error.column()})
                .isEqualTo(new long[] {offset, line, column});
    }

    static ParseError errorOf(Executable parse) {
        return assertThrows(ParseException.class, parse).error();
    }
}
