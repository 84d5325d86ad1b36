package dev.morsel.processor.sbe;

import java.util.HexFormat;
import java.util.stream.Collectors;

/** Turns Java names into SBE's, which are at most 64 ASCII letters, digits and underscores. */
final class Symbols {
    private static final int MAX_LENGTH = 64;

    private Symbols() {}

    static String of(String javaName) {
        String ascii = javaName.chars()
                .mapToObj(c -> c < 0x80 && (Character.isLetterOrDigit(c) || c == '_')
                        ? Character.toString(c)
                        : "_" + HexFormat.of().toHexDigits((char) c))
                .collect(Collectors.joining());
        String hash = "_" + HexFormat.of().toHexDigits(javaName.hashCode());
        return ascii.length() <= MAX_LENGTH ? ascii : ascii.substring(0, MAX_LENGTH - hash.length()) + hash;
    }
}
