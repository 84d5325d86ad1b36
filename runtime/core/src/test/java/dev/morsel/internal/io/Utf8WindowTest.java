package dev.morsel.internal.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.bytes.Slice;
import dev.morsel.io.ByteReader;
import dev.morsel.support.Regions;
import dev.morsel.testing.Allocations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Utf8WindowTest {
    private final Utf8Window text = new Utf8Window();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aMarkWinsAndIsDropped(String charset) {
        String content = "a,é\r\n日本😀\n".repeat(900);
        assertDecodes(("\uFEFF" + content).getBytes(Charset.forName(charset)), ISO_8859_1, content.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, é€x", "Shift_JIS, a日本ｱ語", "GB18030, a中😀é", "ISO-2022-JP, a日本b", "UTF-16BE, 😀a"})
    void aCharsetServesWithoutAMark(String name, String content) {
        Charset charset = Charset.forName(name);
        assertDecodes(content.getBytes(charset), charset, content.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, '', ''",
        "UTF-8, efbb, efbb",
        "UTF-8, fffe, ''",
        "UTF-8, fffe00d80a006100, ff0a61",
        "UTF-8, fffe610062, 61ff",
        "UTF-8, feff0000dc00, 00ff",
        "UTF-8, 0000feff001100000000000a, ff0a",
        "US-ASCII, 61e90a, 61ff0a",
        "EUC-JP, a40a61, ff0a61",
        "Shift_JIS, 6193, 61ff"
    })
    void malformedInputIsMarkedAndTheNextLineSurvives(String charset, String source, String expected) {
        HexFormat hex = HexFormat.of();
        assertDecodes(hex.parseHex(source), Charset.forName(charset), hex.parseHex(expected));
    }

    @Test
    void offsetsAreInTheSource() {
        text.reset(ByteReader.of("\uFEFFaé😀b".getBytes(UTF_16LE)), null).fill();
        assertThat(text.position()).isEqualTo(2);
        assertThat(text.sourceLength(1, 7)).isEqualTo(6);
        text.skip(3);
        assertThat(text.position()).isEqualTo(6);
    }

    @Test
    void utf8IsNotCopiedAndNothingAllocates() {
        byte[] plain = "plain".getBytes(UTF_8);
        byte[] wide = "\uFEFFwide".getBytes(UTF_16LE);
        ByteReader reader = ByteReader.of(plain);
        text.reset(reader, null).fill();
        assertThat(Regions.array(text.buffered())).isSameInstanceAs(plain);
        Allocations.assertNone(1000, () -> {
            text.reset(reader.reset(plain), null).fill();
            text.reset(reader.reset(wide), null).fill();
        });
    }

    private void assertDecodes(byte[] source, Charset charset, byte[] expected) {
        for (int chunk : new int[] {1, 3, 100_000}) {
            ByteArrayOutputStream pulled = new ByteArrayOutputStream();
            text.reset(ByteReader.of(new ByteArrayInputStream(source)).limit(Math.max(chunk, 4)), charset);
            while (text.fill()) {
                takeInto(pulled);
            }
            assertThat(pulled.toByteArray()).isEqualTo(expected);
            assertThat(text.position()).isEqualTo(source.length);

            ByteArrayOutputStream pushed = new ByteArrayOutputStream();
            text.resetForFeeding(charset);
            for (int at = 0; at < source.length; at += chunk) {
                text.feed(new Slice().wrap(source, at, Math.min(chunk, source.length - at)));
                takeInto(pushed);
            }
            text.end();
            takeInto(pushed);
            assertThat(pushed.toByteArray()).isEqualTo(expected);
            assertThat(text.position()).isEqualTo(source.length);
        }
    }

    private void takeInto(ByteArrayOutputStream target) {
        target.writeBytes(text.buffered().toByteArray());
        text.skip(text.buffered().length());
    }
}
