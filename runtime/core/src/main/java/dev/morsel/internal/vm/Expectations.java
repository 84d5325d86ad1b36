package dev.morsel.internal.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Printable;
import dev.morsel.grammar.Ranges;
import dev.morsel.support.Scan;
import java.util.HexFormat;
import java.util.Map;

/** What errors call each expression, after the word "expected". */
final class Expectations {
    private static final Map<Ranges, String> CLASSES = Map.of(
            Ranges.DIGIT,
            "a digit",
            Ranges.HEX,
            "a hex digit",
            Ranges.ALPHA,
            "a letter",
            Ranges.ALPHA.union(Ranges.DIGIT),
            "a letter or digit",
            Ranges.SPACE,
            "a blank",
            Ranges.WHITESPACE,
            "whitespace");
    private static final Ranges SURROGATES = Ranges.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE);

    private Expectations() {}

    static String of(Expr expr) {
        if (expr instanceof Expr.Literal literal) {
            return literal(literal);
        } else if (expr instanceof Expr.OneOf oneOf) {
            return members(oneOf);
        } else if (expr instanceof Expr.End) {
            return Failure.END_OF_INPUT;
        } else if (expr instanceof Expr.Lookahead lookahead && !lookahead.positive()) {
            return lookahead.body() instanceof Expr.End ? "more input" : "something other than " + of(lookahead.body());
        } else if (expr instanceof Expr.Moment moment) {
            return moment.format().description();
        } else if (expr instanceof Expr.Described described) {
            return described.description();
        } else if (expr instanceof Expr.Varint) {
            return "a " + expr.at() + " of at most 64 bits";
        }
        return expr.at().text();
    }

    static String within(Expr.Within within) {
        return "within(" + within.length().at() + ", ...)";
    }

    private static String literal(Expr.Literal literal) {
        byte[] bytes = literal.bytes().getBytes(ISO_8859_1);
        if (literal.at().text().startsWith("0x") || Scan.utf8End(bytes, 0, bytes.length) < bytes.length) {
            return "0x" + HexFormat.of().withUpperCase().formatHex(bytes);
        }
        return Printable.quote(new String(bytes, UTF_8)) + (literal.ignoreCase() ? "i" : "");
    }

    private static String members(Expr.OneOf oneOf) {
        Ranges members = oneOf.members();
        Ranges others = (oneOf.binary() ? Ranges.BYTES : Ranges.ALL.minus(SURROGATES)).minus(members);
        if (others.isEmpty()) {
            return oneOf.binary() ? "a byte" : "a character";
        } else if (members.size() == 1 && members.first(0) < 0x80) {
            return Printable.quote(Character.toString(members.first(0)));
        }
        return CLASSES.getOrDefault(
                members, (others.size() < members.size() ? others.complement() : members).toString());
    }
}
