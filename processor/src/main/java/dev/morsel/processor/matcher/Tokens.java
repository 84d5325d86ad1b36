package dev.morsel.processor.matcher;

import dev.morsel.grammar.Printable;
import java.util.Locale;

/** Writes values as Java source. */
public final class Tokens {
    private static final int MAX_COMMENT = 200;

    private Tokens() {}

    /** Returns a {@code long}. */
    public static String number(long value) {
        if (value == Long.MIN_VALUE || value == Long.MAX_VALUE) {
            return hex(value);
        }
        return value == (int) value ? Long.toString(value) : value + "L";
    }

    /** Returns a {@code long} in hex. */
    public static String hex(long value) {
        return "0x" + digits(value) + "L";
    }

    /** Returns a byte or a code point, as a char where that reads better. */
    static String character(int value) {
        if (value == '\'' || value == '\\') {
            return "'\\" + (char) value + "'";
        } else if (value == '\t' || value == '\n' || value == '\r') {
            return "'" + Printable.hex(value) + "'";
        }
        return value >= ' ' && value < 0x7F ? "'" + (char) value + "'" : (value < 0x10 ? "0x0" : "0x") + digits(value);
    }

    /** Returns a line comment. Java reads a backslash and a u as an escape even there, so the two are parted. */
    static String comment(String text) {
        String shown = text.length() > MAX_COMMENT ? text.substring(0, MAX_COMMENT) + " ..." : text;
        return "// " + Printable.escape(shown).replace("\\u", "\\ u");
    }

    /** Returns the letters and digits of a name, starting with a capital. */
    public static String capitalized(String name) {
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c == '_' || (c < 0x80 && Character.isLetterOrDigit(c))) {
                kept.append(kept.isEmpty() ? Character.toUpperCase(c) : c);
            }
        }
        return kept.toString();
    }

    private static String digits(long value) {
        return Long.toHexString(value).toUpperCase(Locale.ROOT);
    }
}
