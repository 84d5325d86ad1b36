package dev.morsel.message;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.internal.memory.Words;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** Some methods are sized for HotSpot to inline them, or not to. An edit that crosses the limit fails no other test. */
class InliningTest {
    /** The most bytes of bytecode that are inlined at a hot call, and at one that has no profile yet. */
    private static final int MOST_WHEN_HOT = 325;

    private static final int MOST_WHEN_COLD = 35;

    @Test
    void longCopiesStayOutOfTheirCallers() {
        assertThat(size(MessageEncoder.class, " append(dev.morsel.message.PartsEncoder,"))
                .isGreaterThan(MOST_WHEN_HOT);
        assertThat(size(Words.class, " copyAny(")).isGreaterThan(MOST_WHEN_HOT);
    }

    @Test
    void shortCopiesAndTheStartOfAMessageGoIntoTheirs() {
        assertThat(size(Words.class, " copy(byte[], int,")).isAtMost(MOST_WHEN_HOT);
        assertThat(size(Encoding.class, " start(")).isAtMost(MOST_WHEN_COLD);
        assertThat(size(Encoding.class, " checkStart(")).isAtMost(MOST_WHEN_COLD);
    }

    /** Each of these methods ends with an instruction of one byte. */
    private static int size(Class<?> type, String signature) {
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        String classFile = String.valueOf(type.getResource(type.getSimpleName() + ".class"));
        ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", classFile);
        String rest = listing.toString().split(Pattern.quote(signature), 2)[1];
        return Pattern.compile("(?m)^ +(\\d+): [a-z]")
                        .matcher(rest.split("\\R\\R", 2)[0])
                        .results()
                        .mapToInt(found -> Integer.parseInt(found.group(1)))
                        .max()
                        .orElseThrow()
                + 1;
    }
}
