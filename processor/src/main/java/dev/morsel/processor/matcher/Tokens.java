package dev.morsel.processor.matcher;

import dev.morsel.grammar.Printable;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes values as Java source. */
public final class Tokens {
    private static final int MAX_COMMENT = 200;
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^A-Za-z0-9_]");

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
        return "0x" + Long.toHexString(value).toUpperCase(Locale.ROOT) + "L";
    }

    /** Returns a byte or a code point, as a char where that reads better. */
    static String character(int value) {
        if (value == '\'' || value == '\\') {
            return "'\\" + (char) value + "'";
        } else if (value == '\t' || value == '\n' || value == '\r') {
            return "'" + Printable.hex(value) + "'";
        }
        return value >= ' ' && value < 0x7F ? "'" + (char) value + "'" : String.format(Locale.ROOT, "0x%02X", value);
    }

    /** Returns a line comment. Java reads a backslash and a u as an escape even there, so the two are parted. */
    static String comment(String text) {
        String shown = text.length() > MAX_COMMENT ? text.substring(0, MAX_COMMENT) + " ..." : text;
        return "// " + Printable.escape(shown).replace("\\u", "\\ u");
    }

    /** Returns the letters and digits of a name, starting with a capital. */
    public static String capitalized(String name) {
        String kept = NOT_IN_A_NAME.matcher(name).replaceAll("");
        return kept.isEmpty() ? kept : Character.toUpperCase(kept.charAt(0)) + kept.substring(1);
    }
}
