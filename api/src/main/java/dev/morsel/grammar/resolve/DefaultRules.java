package dev.morsel.grammar.resolve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Printable;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a component's bare name matches, by its type. */
final class DefaultRules {
    private final Span at;
    private final Field field;

    DefaultRules(Span at, Field field) {
        this.at = at;
        this.field = field;
    }

    /** Returns the capture, or null for text, which has no default rule. The resolver deals with nested types. */
    @Nullable
    Expr capture(boolean binary) {
        ValueType type = field.type();
        if (type instanceof ValueType.Integral integral) {
            return numeral(integer(integral));
        } else if (type instanceof ValueType.Real) {
            return numeral(real());
        } else if (type instanceof ValueType.Char) {
            return new Expr.Capture(at, field, Resolver.oneOf(at, Ranges.ALL, binary));
        } else if (type instanceof ValueType.Time time) {
            return new Expr.Capture(at, field, new Expr.Moment(at, time.format()));
        } else if (type instanceof ValueType.Bool) {
            return tokens(List.of(token("true", false, 1), token("false", false, 0)));
        } else if (type instanceof ValueType.Enumerated enumerated) {
            return enumeration(enumerated);
        }
        return null;
    }

    private Expr numeral(Expr body) {
        return new Expr.Capture(at, field, new Expr.Numeral(at, body));
    }

    private Expr integer(ValueType.Integral type) {
        int letters = type.radix() - 10;
        Ranges members = Ranges.range('0', '0' + Math.min(type.radix(), 10) - 1)
                .union(Ranges.range('a', 'a' + letters - 1))
                .union(Ranges.range('A', 'A' + letters - 1));
        Expr digits = run(members, 1);
        return type.scale() == 0
                ? sequence(sign(), digits)
                : sequence(sign(), digits, optional(sequence(one("."), digits)));
    }

    private Expr real() {
        Expr digits = run(Ranges.DIGIT, 1);
        // "1." is a number, but "1..2" is a range.
        Expr fraction = sequence(one("."), new Expr.Lookahead(at, one("."), false), run(Ranges.DIGIT, 0));
        Expr mantissa = new Expr.Choice(at, List.of(sequence(digits, optional(fraction)), sequence(one("."), digits)));
        return sequence(sign(), mantissa, optional(sequence(one("eE"), sign(), digits)));
    }

    private Expr enumeration(ValueType.Enumerated type) {
        List<Expr.Constant> tokens = new ArrayList<>();
        for (int ordinal = 0; ordinal < type.constants().size(); ordinal++) {
            ValueType.Constant constant = type.constants().get(ordinal);
            for (String token : constant.tokens()) {
                tokens.add(token(token, constant.ignoreCase(), type.stored(ordinal)));
            }
        }
        tokens.sort(Comparator.comparingInt(
                token -> -((Expr.Literal) token.body()).bytes().length()));
        return tokens(tokens);
    }

    private Expr.Constant token(String text, boolean ignoreCase, long value) {
        String bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
        return new Expr.Constant(at, value, new Expr.Literal(Span.of(Printable.quote(text)), bytes, ignoreCase));
    }

    private Expr tokens(List<Expr.Constant> tokens) {
        return new Expr.Choice(
                at,
                tokens.stream()
                        .<Expr>map(token -> new Expr.Capture(at, field, token))
                        .toList());
    }

    private Expr sign() {
        return optional(one("+-"));
    }

    private Expr one(String members) {
        return new Expr.OneOf(at, Ranges.of(members), false);
    }

    private Expr run(Ranges members, int min) {
        return new Expr.Repeat(at, new Expr.OneOf(at, members, false), min, Expr.UNBOUNDED);
    }

    private Expr optional(Expr body) {
        return new Expr.Repeat(at, body, 0, 1);
    }

    private Expr sequence(Expr... items) {
        return new Expr.Sequence(at, List.of(items));
    }
}
