package dev.morsel.processor.source;

import com.palantir.javapoet.CodeBlock;
import java.util.HexFormat;

/** Writes text that a user gave into source code. */
public final class UserText {
    private UserText() {}

    /** Returns a string literal in plain ASCII. JavaPoet's own would break its line at a Unicode line separator. */
    public static CodeBlock literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '"', '\\' -> literal.append('\\').append(c);
                case '\n' -> literal.append("\\n");
                case '\r' -> literal.append("\\r");
                default ->
                    literal.append(
                            c >= ' ' && c < 0x7F ? c : "\\u" + HexFormat.of().toHexDigits(c));
            }
        }
        return CodeBlock.of("$L", literal.append('"').toString());
    }
}
