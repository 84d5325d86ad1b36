package dev.morsel.internal.memory;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

final class WordsTest {
    /** The default of HotSpot's FreqInlineSize. */
    private static final int LONGEST_INLINED = 325;

    @Test
    void theGeneralCopyIsTooLongToBeInlined() {
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(out, out, "-c", Words.class.getResource("Words.class").toString());
        Matcher end = Pattern.compile("(?s) copyAny\\(.*?(\\d+): return\\R\\R").matcher(listing.toString());
        assertThat(end.find()).isTrue();
        assertThat(Integer.parseInt(end.group(1))).isAtLeast(LONGEST_INLINED);
    }

    @Test
    void charactersHaveTheBytesThatTheJdkGives() {
        for (int codePoint : new int[] {0, 0x7F, 0x80, 0x7FF, 0x800, 0x20AC, 0xFFFF, 0x10000, 0x1F600, 0x10FFFF}) {
            byte[] expected = Character.toString(codePoint).getBytes(UTF_8);
            for (int i = 0; i < expected.length; i++) {
                assertThat((byte) (Words.utf8(codePoint, expected.length) >>> (i * Byte.SIZE)))
                        .isEqualTo(expected[i]);
            }
        }
    }
}
