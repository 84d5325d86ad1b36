package dev.morsel.dsl;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Printable;
import dev.morsel.grammar.Span;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Checks the combinators' arguments, so that each is exactly one token or expression of the notation. */
final class Arguments {
    private Arguments() {}

    static int count(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("a count cannot be negative: " + count);
        }
        return count;
    }

    static String name(String name) {
        boolean valid = !name.isEmpty()
                && Character.isJavaIdentifierStart(name.codePointAt(0))
                && name.codePoints()
                        .allMatch(
                                part -> Character.isJavaIdentifierPart(part) && !Character.isIdentifierIgnorable(part));
        if (!valid) {
            throw new IllegalArgumentException(
                    Printable.quote(name) + " is not a name: use letters, digits and _, and start with a letter");
        }
        return name;
    }

    /** Returns an integer expression without the blanks and comments around it. */
    static String integer(String expression) {
        String call = "if(" + expression + ")";
        if (ParsedRules.syntax(call, Map.of()).start() instanceof Expr.Condition condition
                && condition.at().equals(Span.of(call))) {
            return expression.contains("//") ? expression : expression.strip();
        }
        throw new IllegalArgumentException(Printable.quote(expression) + " is not one integer expression");
    }

    /** Beyond ASCII, {@code \xHH} would be one byte in a binary grammar, and not the character. */
    static String quoted(String text) {
        return text.codePoints()
                .mapToObj(member -> {
                    String shown = Printable.escape(member);
                    if (member > 0x7F && shown.startsWith("\\")) {
                        return String.format(Locale.ROOT, "\\x{%X}", member);
                    }
                    return (member == '\'' || member == '\\') ? "\\" + shown : shown;
                })
                .collect(Collectors.joining("", "'", "'"));
    }

    static String suffix(ByteOrder order) {
        return order.equals(ByteOrder.LITTLE_ENDIAN) ? "le" : "be";
    }
}
