package dev.morsel.samples;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.GZIPOutputStream;

/** The ways in which people and their tools save one text. */
public enum Saved {
    BYTE_ORDER_MARK,
    UTF_16_LITTLE_ENDIAN,
    UTF_16_BIG_ENDIAN,
    CRLF,
    NO_LAST_LINE_END,
    TRAILING_BLANK_LINES,
    GZIP,
    GZIP_IN_TWO_MEMBERS;

    private static final char MARK = 0xFEFF;

    /** Returns the file for a text whose lines end in LF. */
    public byte[] of(String text) throws IOException {
        return switch (this) {
            case BYTE_ORDER_MARK -> (MARK + text).getBytes(UTF_8);
            case UTF_16_LITTLE_ENDIAN -> (MARK + text.replace("\n", "\r\n")).getBytes(UTF_16LE);
            case UTF_16_BIG_ENDIAN -> (MARK + text).getBytes(UTF_16BE);
            case CRLF -> text.replace("\n", "\r\n").getBytes(UTF_8);
            case NO_LAST_LINE_END -> text.stripTrailing().getBytes(UTF_8);
            case TRAILING_BLANK_LINES -> (text + "\n\r\n\n").getBytes(UTF_8);
            case GZIP -> gzip(text);
            case GZIP_IN_TWO_MEMBERS -> gzip(text.substring(0, 5), text.substring(5));
        };
    }

    private static byte[] gzip(String... members) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (String member : members) {
            try (GZIPOutputStream out = new GZIPOutputStream(file)) {
                out.write(member.getBytes(UTF_8));
            }
        }
        return file.toByteArray();
    }
}
