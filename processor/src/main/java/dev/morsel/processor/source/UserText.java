package dev.morsel.processor.source;

import java.util.HexFormat;

/** Writes text that a user gave into source code. */
public final class UserText {
    private UserText() {}

    /** Returns a string literal in plain ASCII. */
    public static String quoted(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '"', '\\' -> literal.append('\\').append(c);
                case '\n' -> literal.append("\\n");
                case '\r' -> literal.append("\\r");
                default -> {
                    if (c >= ' ' && c < 0x7F) {
                        literal.append(c);
                    } else {
                        literal.append("\\u").append(HexFormat.of().toHexDigits(c));
                    }
                }
            }
        }
        return literal.append('"').toString();
    }
}
