package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.check.CaptureFacts.Captured;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds components that a match captures too seldom or too often, and likewise a sealed interface's subtypes. */
final class CaptureCounts {
    private final Review review;
    private final CaptureFacts facts;

    CaptureCounts(Review review, CaptureFacts facts) {
        this.review = review;
        this.facts = facts;
    }

    void check() {
        for (Unit type : review.program.types()) {
            if (type.isSealed()) {
                checkSubtypes(type);
            }
            type.definition().components().forEach(component -> checkPresence(type, component));
        }
        review.sites().forEach(this::checkRepeats);
    }

    private void checkPresence(Unit type, Field field) {
        int bit = CaptureFacts.bitOf(field.index());
        Captured captured = facts.of(type.body());
        String name = field.name();
        if (isMisspelt(type, name)) {
            return;
        }
        if (!captured.sometimes().testBit(bit)) {
            Optional<Site> undone = review.sites().stream()
                    .filter(site -> site.unit().owner() == type.id() && sets(site.expr(), bit))
                    .findFirst();
            String written = field.type() instanceof ValueType.Text ? name + ":e" : name + ", or " + name + ":e,";
            review.report(
                    "never-captured",
                    type,
                    name,
                    undone.map(site -> site.expr().at()).orElse(type.body().at()),
                    undone.isEmpty() ? "the grammar never captures it" : "it is captured only where that is undone",
                    undone.isEmpty()
                            ? "Write " + written + " where its value stands, or remove the component."
                            : "Capture it outside &, ! and until, which keep nothing.");
        } else if (field.presence() == Field.Presence.REQUIRED
                && !field.mayBeUnset()
                && !captured.always().testBit(bit)) {
            Expr gap = gap(type.body(), bit, new BitSet());
            String remedy = "Capture it on every path, or let it be absent: Optional, @Nullable or a @Default.";
            review.report("not-always-captured", type, name, gap.at(), "it has no value " + when(gap, bit), remedy);
        } else if (field.presence() == Field.Presence.REQUIRED
                && captured.always().testBit(bit)) {
            checkFlag(type, field);
        }
    }

    /** Someone who captures several spellings into a boolean means them to be converted, which they are not. */
    private void checkFlag(Unit type, Field field) {
        List<Expr> bodies = review.sites().stream()
                .filter(site ->
                        site.unit().owner() == type.id() && sets(site.expr(), CaptureFacts.bitOf(field.index())))
                .map(site -> ((Expr.Capture) site.expr()).body())
                .toList();
        if (field.type() instanceof ValueType.Bool
                && bodies.size() == 1
                && bodies.get(0) instanceof Expr.Constant flag
                && !(flag.body() instanceof Expr.Literal)) {
            String name = field.name();
            String cause = "it is always true, since " + name + ":e only tells whether e matched";
            String remedy = "Capture just the true case, as in (" + name + ":'yes' | 'no'), or write " + name
                    + " alone for true or false.";
            review.report("wrong-type", type, name, flag.at(), cause, remedy);
        }
    }

    private void checkSubtypes(Unit type) {
        for (String id : type.definition().subtypes()) {
            Unit subtype = review.program.type(id);
            boolean named = review.sites().stream()
                    .anyMatch(site -> site.unit().owner() == type.id()
                            && site.expr() instanceof Expr.Call call
                            && call.unit() == subtype.id());
            if (!named && !isMisspelt(type, subtype.name())) {
                String cause = "the grammar never matches the subtype " + subtype.name();
                String remedy = "Add it as an alternative: | " + subtype.name() + ".";
                review.report("never-captured", type, null, type.body().at(), cause, remedy);
            }
        }
        Captured captured = facts.of(type.body());
        boolean unresolved = review.problemsOf(type).stream()
                .anyMatch(problem -> problem.tag().equals("unknown-name"));
        if (!unresolved && !captured.always().testBit(CaptureFacts.SUBTYPE)) {
            Expr gap = gap(type.body(), CaptureFacts.SUBTYPE, new BitSet());
            String cause = "no subtype is matched " + when(gap, CaptureFacts.SUBTYPE);
            String remedy = "Match one subtype on every path. A record with no components can stand for nothing.";
            review.report("not-always-captured", type, null, gap.at(), cause, remedy);
        }
    }

    /** Returns whether a mistake already reported explains why the name is missing. */
    private boolean isMisspelt(Unit type, String name) {
        return review.problemsOf(type).stream()
                .anyMatch(problem -> problem.remedy().equals("Did you mean " + name + "?")
                        || (problem.tag().equals("notation") && problem.at() == null));
    }

    /** Returns the innermost part of {@code expr} that lets a match go without the field. */
    private Expr gap(Expr expr, int bit, BitSet entered) {
        if (!facts.of(expr).sometimes().testBit(bit) || isSkippable(expr)) {
            return expr;
        } else if (expr instanceof Expr.Call call && !entered.get(call.unit())) {
            entered.set(call.unit());
            return gap(review.program.unit(call.unit()).body(), bit, entered);
        }
        for (Expr child : expr.children()) {
            Captured captured = facts.of(child);
            boolean blamed = expr instanceof Expr.Choice
                    ? !captured.always().testBit(bit)
                    : captured.sometimes().testBit(bit);
            if (blamed) {
                return gap(child, bit, entered);
            }
        }
        return expr;
    }

    private static boolean isSkippable(Expr expr) {
        return expr instanceof Expr.Counted || (expr instanceof Expr.Repeat repeat && repeat.min() == 0);
    }

    private String when(Expr gap, int bit) {
        boolean skipped = facts.of(gap).sometimes().testBit(bit);
        return "when " + gap.at() + (skipped ? " is left out" : " matches");
    }

    private void checkRepeats(Site site) {
        Expr expr = site.expr();
        if (expr instanceof Expr.Counted || (expr instanceof Expr.Repeat repeat && repeat.max() > 1)) {
            Expr body = ((Expr.Wrapper) expr).body();
            reportTwice(site.unit(), facts.of(body).freely(), body, expr.at());
        } else if (expr instanceof Expr.Separated separated) {
            separated
                    .children()
                    .forEach(part -> reportTwice(site.unit(), facts.of(part).freely(), part, expr.at()));
        } else if (expr instanceof Expr.Capture capture) {
            BigInteger own =
                    BigInteger.ZERO.setBit(CaptureFacts.bitOf(capture.field().index()));
            reportTwice(site.unit(), own.and(facts.of(capture.body()).sometimes()), capture.body(), null);
        } else if (expr instanceof Expr.Sequence sequence) {
            checkSequence(site.unit(), sequence.items());
        }
    }

    /** Two captures that each depend on a condition may exclude each other. */
    private void checkSequence(Unit unit, List<Expr> items) {
        BigInteger sometimes = BigInteger.ZERO;
        BigInteger freely = BigInteger.ZERO;
        for (Expr item : items) {
            Captured next = facts.of(item);
            reportTwice(unit, freely.and(next.sometimes()).or(sometimes.and(next.freely())), item, null);
            sometimes = sometimes.or(next.sometimes());
            freely = freely.or(next.freely());
        }
    }

    private void reportTwice(Unit unit, BigInteger bits, Expr where, @Nullable Span loop) {
        if (bits.signum() == 0) {
            return;
        }
        if (unit.definition().isSealed() && bits.testBit(CaptureFacts.SUBTYPE)) {
            String remedy = "A value is one subtype. For several, add a record with a List component.";
            review.report("captured-twice", unit, null, where.at(), "a second subtype can match here", remedy);
        }
        for (Field field : unit.definition().components()) {
            int bit = CaptureFacts.bitOf(field.index());
            if (bits.testBit(bit) && field.presence() != Field.Presence.LIST && !isReported(unit, field)) {
                String cause = loop == null
                        ? "it is captured a second time, but holds one value"
                        : "it is captured on each pass of " + loop + ", but holds one value";
                String other = loop == null ? "give one of the two its own component" : "capture the whole loop";
                String remedy = "Make " + field.name() + " a List, or " + other + ".";
                review.report(
                        "captured-twice", unit, field.name(), setter(where, bit).at(), cause, remedy);
            }
        }
    }

    private boolean isReported(Unit unit, Field field) {
        return review.problemsOf(unit).stream()
                .anyMatch(problem ->
                        problem.tag().equals("captured-twice") && field.name().equals(problem.component()));
    }

    /** Returns the capture in {@code expr} that sets the field, or the call of the rule that does. */
    private Expr setter(Expr expr, int bit) {
        return sets(expr, bit)
                ? expr
                : expr.children().stream()
                        .filter(child -> facts.of(child).sometimes().testBit(bit))
                        .findFirst()
                        .map(child -> setter(child, bit))
                        .orElse(expr);
    }

    private static boolean sets(Expr expr, int bit) {
        return expr instanceof Expr.Capture capture
                && CaptureFacts.bitOf(capture.field().index()) == bit;
    }
}
