package dev.morsel.grammar.resolve;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives {@code name:e} its meaning. A quoted string or a binary number has a value apart from its bytes, so the capture
 * moves in to where that value is: {@code x:(quoted(csv) | [^,]*)} becomes {@code x:quoted(csv) | x:[^,]*}.
 */
final class Captures {
    private final Span at;
    private final Field field;
    private final IntFunction<@Nullable Expr> ruleBody;

    /** {@code ruleBody} gives a rule's body, or null for a type or for a rule that is recursive here. */
    Captures(Span at, Field field, IntFunction<@Nullable Expr> ruleBody) {
        this.at = at;
        this.field = field;
        this.ruleBody = ruleBody;
    }

    Expr of(Expr body) {
        Expr moved = movedIn(body, 0);
        return moved != null ? moved : around(body);
    }

    private Expr around(Expr body) {
        if (field.type() instanceof ValueType.Bool) {
            return body instanceof Expr.Repeat repeat && repeat.min() == 0 && repeat.max() == 1
                    ? new Expr.Repeat(at, around(repeat.body()), 0, 1)
                    : new Expr.Capture(at, field, new Expr.Constant(at, 1, body));
        }
        if (field.presence() == Field.Presence.VARIABLE && isHexRun(body)) {
            ValueType hex = new ValueType.Integral(Long.SIZE, 16, 0, Long.MIN_VALUE, Long.MAX_VALUE);
            return new Expr.Capture(at, new Field(field.index(), field.name(), hex, field.presence(), 0), body);
        }
        return new Expr.Capture(at, field, body);
    }

    private static boolean isHexRun(Expr body) {
        Expr digit = body instanceof Expr.Repeat repeat ? repeat.body() : body;
        return digit instanceof Expr.OneOf oneOf && oneOf.members().equals(Ranges.HEX);
    }

    /** Returns {@code body} with the capture inside it, or null if nothing in it has a value of its own. */
    private @Nullable Expr movedIn(Expr body, int rulesEntered) {
        boolean isText = field.type() instanceof ValueType.Text;
        if (body instanceof Expr.Numeric && !isText) {
            return new Expr.Capture(at, field, body);
        } else if (body instanceof Expr.Quoted) {
            return around(body);
        } else if (body instanceof Expr.Call call && rulesEntered < 8) {
            Expr rule = ruleBody.apply(call.unit());
            return rule == null ? null : movedIn(rule, rulesEntered + 1);
        } else if (body instanceof Expr.Within within) {
            Expr moved = movedIn(within.body(), rulesEntered);
            return moved == null ? null : new Expr.Within(within.at(), within.length(), moved);
        } else if (body instanceof Expr.Repeat repeat && repeat.min() == 0 && repeat.max() == 1 && isText) {
            return intoChoice(
                    new Expr.Choice(at, List.of(repeat.body(), new Expr.Sequence(at, List.of()))), rulesEntered);
        } else if (body instanceof Expr.Choice choice) {
            return intoChoice(choice, rulesEntered);
        } else if (body instanceof Expr.Sequence sequence) {
            return intoSequence(sequence, rulesEntered);
        }
        return null;
    }

    private @Nullable Expr intoChoice(Expr.Choice choice, int rulesEntered) {
        List<Expr> alternatives = new ArrayList<>();
        boolean anyMoved = false;
        for (Expr alternative : choice.alternatives()) {
            Expr moved = movedIn(alternative, rulesEntered);
            anyMoved |= moved != null;
            alternatives.add(moved != null ? moved : around(alternative));
        }
        return anyMoved ? new Expr.Choice(choice.at(), List.copyOf(alternatives)) : null;
    }

    /** Moves into the one item with a value. Text is the whole match, unless the other items consume nothing. */
    private @Nullable Expr intoSequence(Expr.Sequence sequence, int rulesEntered) {
        List<Expr> items = new ArrayList<>();
        int movedCount = 0;
        for (Expr item : sequence.items()) {
            Expr moved = movedIn(item, rulesEntered);
            if (moved == null && field.type() instanceof ValueType.Text && !consumesNothing(item)) {
                return null;
            }
            movedCount += moved != null ? 1 : 0;
            items.add(moved != null ? moved : item);
        }
        return movedCount == 1 ? new Expr.Sequence(sequence.at(), List.copyOf(items)) : null;
    }

    private static boolean consumesNothing(Expr item) {
        return item instanceof Expr.Lookahead
                || item instanceof Expr.Condition
                || item instanceof Expr.SetOrder
                || item instanceof Expr.End;
    }
}
