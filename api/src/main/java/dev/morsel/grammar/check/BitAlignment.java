package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Unit;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Finds bit fields that stop inside a byte, where a whole byte is read next or the record ends. */
final class BitAlignment {
    private static final int ALL_OFFSETS = 0xFF;

    /**
     * How far into a byte the position can be.
     *
     * @param offsets a bit for each possible offset, from 0 to 7
     * @param exact whether each of them can occur; a condition or a count may rule some out
     * @param last the bit field that was read last
     */
    private record Offsets(
            int offsets, boolean exact, @Nullable Site last) {
        Offsets or(Offsets other) {
            return new Offsets(offsets | other.offsets, exact && other.exact, other.offsets > 1 ? other.last : last);
        }

        Offsets inexact() {
            return new Offsets(offsets, false, last);
        }

        boolean areWrong() {
            return offsets > 1 && (exact || offsets % 2 == 0);
        }
    }

    private static final Offsets ALIGNED = new Offsets(1, true, null);
    private static final Offsets UNKNOWN = new Offsets(ALL_OFFSETS, false, null);
    private static final int MAX_STEPS = 100_000;

    private final Review review;
    private final BitSet entered = new BitSet();
    private int steps;

    BitAlignment(Review review) {
        this.review = review;
    }

    void check() {
        review.sites().stream()
                .filter(site -> site.expr() instanceof Expr.Bits)
                .map(site -> site.unit().owner())
                .distinct()
                .map(review.program::unit)
                .forEach(type -> {
                    steps = 0;
                    align(after(new Site(type, type.body(), null), ALIGNED), "the record ends");
                });
    }

    private Offsets after(Site site, Offsets before) {
        Expr expr = site.expr();
        if (++steps > MAX_STEPS) {
            return UNKNOWN;
        } else if (expr instanceof Expr.Bits bits) {
            int shifted = before.offsets() << (bits.count() % Byte.SIZE);
            return new Offsets((shifted | (shifted >> Byte.SIZE)) & ALL_OFFSETS, before.exact(), site);
        } else if (expr instanceof Expr.Condition) {
            return before.inexact();
        } else if (expr instanceof Expr.SetOrder) {
            return before;
        } else if (expr instanceof Expr.Lookahead lookahead) {
            after(inner(site, lookahead.body()), before);
            return before.inexact();
        } else if (expr instanceof Expr.Choice choice) {
            return choice.alternatives().stream()
                    .map(alternative -> after(inner(site, alternative), before))
                    .reduce(Offsets::or)
                    .orElse(before);
        } else if (expr instanceof Expr.Repeat repeat) {
            return repeated(inner(site, repeat.body()), repeat.min(), repeat.max(), before);
        } else if (expr instanceof Expr.Counted counted) {
            return repeated(inner(site, counted.body()), 0, Expr.UNBOUNDED, before);
        } else if (expr instanceof Expr.Separated separated) {
            return after(inner(site, separated.expansion()), before);
        } else if (expr instanceof Expr.Call call
                && review.program.unit(call.unit()).isRule()) {
            return rule(review.program.unit(call.unit()), site.component(), before);
        } else if (expr instanceof Expr.Within within) {
            Offsets inside = after(inner(site, within.body()), align(before, within.at() + " starts"));
            return align(inside, within.at() + " ends");
        } else if (expr instanceof Expr.Sequence || expr instanceof Expr.Capture || expr instanceof Expr.Constant) {
            Offsets offsets = before;
            for (Expr child : expr.children()) {
                offsets = after(inner(site, child), offsets);
            }
            return offsets;
        }
        return align(before, expr.at() + " reads whole bytes");
    }

    private static Site inner(Site outer, Expr child) {
        String component =
                outer.expr() instanceof Expr.Capture capture ? Review.componentOf(capture.field()) : outer.component();
        return new Site(outer.unit(), child, component);
    }

    private Offsets rule(Unit rule, @Nullable String component, Offsets before) {
        if (entered.get(rule.id())) {
            return UNKNOWN;
        }
        entered.set(rule.id());
        Offsets after = after(new Site(rule, rule.body(), component), before);
        entered.clear(rule.id());
        return after;
    }

    /** Offsets repeat after eight passes, so a greater count is as good as a smaller one. */
    private Offsets repeated(Site body, int min, int max, Offsets before) {
        Offsets offsets = before;
        int passes = min > 2 * Byte.SIZE ? Byte.SIZE + min % Byte.SIZE : min;
        for (int pass = 0; pass < passes; pass++) {
            offsets = after(body, offsets);
        }
        for (int pass = 0; pass < Math.min(max - min, Byte.SIZE); pass++) {
            Offsets more = offsets.or(after(body, offsets));
            boolean settled = more.offsets() == offsets.offsets();
            // A loop may always stop on a boundary, as (bits(4))* does at the end of the input.
            offsets = more.inexact();
            if (settled) {
                break;
            }
        }
        return offsets;
    }

    private Offsets align(Offsets offsets, String need) {
        Site last = offsets.last();
        if (offsets.areWrong() && last != null) {
            int used = Integer.numberOfTrailingZeros(offsets.offsets() & ~1);
            review.report(
                    "unaligned-bits",
                    last.unit(),
                    last.component(),
                    last.expr().at(),
                    "the bit fields stop " + used + (used == 1 ? " bit" : " bits") + " into a byte, and then " + need,
                    "Add bits(" + (Byte.SIZE - used) + ") after this to skip the rest, or correct a width.");
        }
        return ALIGNED;
    }
}
