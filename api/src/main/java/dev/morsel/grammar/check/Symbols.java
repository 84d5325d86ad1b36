package dev.morsel.grammar.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Printable;
import dev.morsel.grammar.Ranges;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The alphabet that proofs are made in: bytes in a binary grammar, code points in text, and the end of the input. The
 * surrogates, which no class contains, stand for bytes that are not UTF-8.
 */
final class Symbols {
    static final Ranges END = Ranges.of(Character.MAX_CODE_POINT + 1);
    static final Ranges SURROGATES = Ranges.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE);

    private static final List<Ranges> MOST_READABLE =
            List.of(Ranges.range('a', 'z'), Ranges.range('1', '9'), Ranges.range('!', '~'), Ranges.range(' ', 0xD7FF));

    private Symbols() {}

    /** Returns every symbol but the end. */
    static Ranges all(boolean binary) {
        return binary ? Ranges.BYTES : Ranges.ALL;
    }

    /** Returns what may stand at each place of a literal. */
    static List<Ranges> of(Expr.Literal literal, boolean binary) {
        String text = binary ? literal.bytes() : new String(literal.bytes().getBytes(ISO_8859_1), UTF_8);
        return of(text, literal.ignoreCase());
    }

    static List<Ranges> of(String text, boolean ignoreCase) {
        return text.codePoints()
                .mapToObj(symbol -> (ignoreCase && Ranges.ALPHA.contains(symbol))
                        ? Ranges.of(symbol).union(Ranges.of(symbol ^ 0x20))
                        : Ranges.of(symbol))
                .toList();
    }

    /** Returns the member that reads best in a message. */
    static int typical(Ranges members) {
        return MOST_READABLE.stream()
                .map(members::intersect)
                .filter(readable -> !readable.isEmpty())
                .findFirst()
                .orElse(members)
                .first(0);
    }

    static String showOne(int symbol, boolean binary) {
        return binary ? String.format(Locale.ROOT, "0x%02X", symbol) : Printable.quote(Character.toString(symbol));
    }

    /** Returns an input as a message shows it. */
    static String show(String input, boolean binary) {
        if (input.isEmpty()) {
            return "the empty input";
        }
        return binary
                ? input.chars()
                        .mapToObj(value -> String.format(Locale.ROOT, "%02X", value))
                        .collect(Collectors.joining(" ", "the bytes ", ""))
                : "the input \"" + Printable.escape(input) + '"';
    }
}
