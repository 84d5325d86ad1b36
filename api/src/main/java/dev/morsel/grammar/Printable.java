package dev.morsel.grammar;

import java.util.Locale;

/** Makes text safe to show: nothing in it can move a terminal's cursor or reorder a line. */
public final class Printable {
    private Printable() {}

    /** Returns {@code text} with control and formatting characters written as the notation's escapes. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            escaped.append(escape(codePoint));
            i += Character.charCount(codePoint);
        }
        return escaped.toString();
    }

    /** Returns one code point as itself, or as an escape. */
    public static String escape(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> hex(codePoint);
            default -> Character.toString(codePoint);
        };
    }

    /** Returns the escape for a byte or a code point. */
    public static String hex(int value) {
        return switch (value) {
            case '\t' -> "\\t";
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            default -> String.format(Locale.ROOT, value <= 0xFF ? "\\x%02X" : "\\x{%X}", value);
        };
    }

    /** Returns {@code text} as a literal of the notation. */
    public static String quote(String text) {
        String escaped = escape(text.replace("\\", "\\\\"));
        return text.contains("'") && !text.contains("\"")
                ? '"' + escaped + '"'
                : "'" + escaped.replace("'", "\\'") + "'";
    }
}
