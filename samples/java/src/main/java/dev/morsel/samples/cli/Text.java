package dev.morsel.samples.cli;

import static java.util.stream.Collectors.joining;

/** Keeps text from a user's file from acting as anything but text. */
public final class Text {
    private Text() {}

    /** Returns the text with whatever could steer a terminal, line ends included, written as an escape. */
    public static String printable(CharSequence text) {
        StringBuilder result = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            if (!isUnsafe(point)) {
                result.appendCodePoint(point);
            } else if (!appendShortEscape(result, point)) {
                result.append(String.format(point < 0x80 ? "\\x%02X" : "\\x{%X}", point));
            }
        });
        return result.toString();
    }

    /** Like {@link #printable}, but keeps the lines apart. */
    public static String printableLines(String text) {
        return text.lines().map(Text::printable).collect(joining(System.lineSeparator()));
    }

    /** Returns the text as a JSON string, quotes included. It is as safe for a terminal as {@link #printable}. */
    public static String json(CharSequence text) {
        StringBuilder result = new StringBuilder(text.length() + 2).append('"');
        for (int i = 0; i < text.length(); ) {
            int point = Character.codePointAt(text, i);
            i += Character.charCount(point);
            if (point == '"' || point == '\\') {
                result.append('\\').append((char) point);
            } else if (!isUnsafe(point)) {
                result.appendCodePoint(point);
            } else if (!appendShortEscape(result, point)) {
                result.append(String.format("\\u%04x", point));
            }
        }
        return result.append('"').toString();
    }

    /** Controls, line separators, lone surrogates, and the marks that reorder text. All are below U+10000. */
    private static boolean isUnsafe(int point) {
        if (point < 0xA0) {
            return Character.isISOControl(point);
        }
        return (point >= 0x2028 && point <= 0x202E)
                || (point >= 0x2066 && point <= 0x2069)
                || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE);
    }

    private static boolean appendShortEscape(StringBuilder target, int point) {
        int index = "\t\n\r".indexOf(point);
        if (index >= 0) {
            target.append('\\').append("tnr".charAt(index));
        }
        return index >= 0;
    }
}
