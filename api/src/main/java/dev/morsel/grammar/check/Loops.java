package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds loops that can go round without reading, and loops that leave nothing for what must follow them. */
final class Loops {
    private static final int MAX_CALLS = 8;

    /** A loop that an expression always ends with, and the component that it is part of. */
    private record Tail(Expr loop, @Nullable String component) {}

    private final Review review;

    Loops(Review review) {
        this.review = review;
    }

    void check() {
        for (Site site : review.sites()) {
            passOf(site.expr()).ifPresent(pass -> checkProgress(site, pass));
            if (site.expr() instanceof Expr.Sequence sequence) {
                checkFollowers(site, sequence.items());
            } else if (site.expr() instanceof Expr.Separated list) {
                checkTails(site, list.item(), List.of(list.separator(), list.item()), false);
            }
        }
    }

    /** Returns what an unbounded loop tries again and again. */
    private static Optional<Expr> passOf(Expr expr) {
        if (expr instanceof Expr.Separated list) {
            return Optional.of(new Expr.Sequence(list.at(), List.of(list.separator(), list.item())));
        }
        return (expr instanceof Expr.Repeat repeat && repeat.max() == Expr.UNBOUNDED)
                ? Optional.of(repeat.body())
                : Optional.empty();
    }

    private void checkProgress(Site site, Expr pass) {
        Prover prover = review.prover(site.unit());
        if (!prover.canMatchNothing(pass)) {
            return;
        }
        String what = site.expr() instanceof Expr.Separated list
                ? "both " + list.item().at() + " and " + list.separator().at()
                : pass.at().text();
        boolean onlyAtEnd = !prover.canMatchNothing(new Expr.Sequence(
                pass.at(), List.of(new Expr.Lookahead(pass.at(), new Expr.End(pass.at()), false), pass)));
        review.report(
                "empty-loop",
                site.unit(),
                site.component(),
                site.expr().at(),
                what + " can match nothing" + (onlyAtEnd ? " at the end of the input" : "")
                        + ", so this loop would not advance",
                onlyAtEnd
                        ? "Start each pass with !eof."
                        : "Make each pass consume something: inside the loop, write + for * and drop a ?.");
    }

    private void checkFollowers(Site site, List<Expr> items) {
        for (int i = 0; i + 1 < items.size(); i++) {
            boolean reported = checkTails(site, items.get(i), items.subList(i + 1, items.size()), true);
            // An optional part that never matches is harmless, as in ws* ws*, unless something was to be captured.
            if (!reported && items.get(i + 1) instanceof Expr.Repeat next && next.min() == 0 && captures(next)) {
                checkTails(site, items.get(i), List.of(next.body()), false);
            }
        }
    }

    private boolean checkTails(Site site, Expr item, List<Expr> followers, boolean mustFollow) {
        List<Tail> tails = new ArrayList<>();
        collectTails(item, site.component(), 0, tails);
        Optional<Tail> greedy = tails.stream()
                .filter(tail -> blocks(review.prover(site.unit()), tail.loop(), followers))
                .findFirst();
        greedy.ifPresent(tail -> report(site, tail, item, firstOf(followers.get(0)), mustFollow));
        return greedy.isPresent();
    }

    /** Returns the part of a follower to name: its first item, unless that may be skipped. */
    private Expr firstOf(Expr follower) {
        return (follower instanceof Expr.Sequence sequence
                        && !sequence.items().isEmpty()
                        && !review.starts.of(sequence.items().get(0)).mayBeEmpty())
                ? firstOf(sequence.items().get(0))
                : follower;
    }

    /** A loop stops only where a pass fails, and {@code until(e)} only where {@code e} matches. */
    private boolean blocks(Prover prover, Expr loop, List<Expr> followers) {
        Expr rest = new Expr.Sequence(loop.at(), followers);
        Expr goesOn = loop instanceof Expr.Until until
                ? new Expr.Lookahead(until.at(), until.body(), false)
                : passOf(loop)
                        .filter(pass -> !review.starts.of(pass).mayBeEmpty())
                        .orElse(null);
        if (goesOn == null || startsApart(goesOn, rest)) {
            return false;
        }
        Expr nothing = new Expr.Choice(loop.at(), List.of());
        // Followers that can never match at all have a mistake of their own.
        return prover.covers(goesOn, rest) && !prover.covers(nothing, rest);
    }

    /** Most loops are cleared by one byte, with no proof to run. */
    private boolean startsApart(Expr pass, Expr rest) {
        return review.starts.of(pass).isSelective() && review.starts.excludes(pass, List.of(rest));
    }

    private void collectTails(Expr expr, @Nullable String component, int calls, List<Tail> tails) {
        if (expr instanceof Expr.Until || passOf(expr).isPresent()) {
            tails.add(new Tail(expr, component));
        }
        if (expr instanceof Expr.Sequence sequence && !sequence.items().isEmpty()) {
            collectTails(sequence.items().get(sequence.items().size() - 1), component, calls, tails);
        } else if (expr instanceof Expr.Separated list) {
            collectTails(list.item(), component, calls, tails);
        } else if (expr instanceof Expr.Call call && calls < MAX_CALLS) {
            collectTails(review.program.unit(call.unit()).body(), component, calls + 1, tails);
        } else if (expr instanceof Expr.Capture capture) {
            String inner = calls == 0 ? Review.componentOf(capture.field()) : component;
            collectTails(capture.body(), inner, calls, tails);
        } else if (expr instanceof Expr.Described
                || expr instanceof Expr.Numeral
                || expr instanceof Expr.Constant
                || (expr instanceof Expr.Repeat repeat && repeat.min() > 0)) {
            collectTails(((Expr.Wrapper) expr).body(), component, calls, tails);
        }
    }

    private void report(Site site, Tail tail, Expr item, Expr follower, boolean mustFollow) {
        Span loop = tail.loop().at();
        Span outer = item.at();
        boolean inPlace = outer.contains(loop);
        String name = inPlace ? loop.text() : loop + ", at the end of " + outer + ",";
        String next = bracketed(follower);
        String cause;
        String remedy;
        if (tail.loop() instanceof Expr.Until until) {
            cause = name + " stops only before " + bracketed(until.body()) + ", where " + next + " can never match";
            remedy = "until does not consume its end: match " + bracketed(until.body()) + " next.";
        } else {
            cause = name + " also takes the " + next + " that is to follow it, and a loop never gives back";
            remedy = remedyForLoop(tail.loop(), follower, mustFollow);
        }
        review.report("greedy-loop", site.unit(), tail.component(), inPlace ? loop : outer, cause, remedy);
    }

    private static String remedyForLoop(Expr loop, Expr follower, boolean mustFollow) {
        if (loop instanceof Expr.Separated) {
            return "End the list with something that no separator and item can start with.";
        }
        if (!(loop instanceof Expr.Repeat repeat)
                || captures(follower)
                || repeat.body().at().equals(loop.at())) {
            return "Give it a fixed count, as in digit{2}, or put something between the two that it cannot match.";
        }
        String until = "Write until(" + follower.at() + ") in its place";
        if (mustFollow
                && repeat.body() instanceof Expr.OneOf any
                && any.members().containsAll(Ranges.ASCII)) {
            return until + ".";
        }
        String stopped = without(repeat.body(), follower) + (repeat.min() == 0 ? "*." : "+.");
        return mustFollow ? until + ", or " + stopped : "Stop it there: write " + stopped;
    }

    /** Returns the notation for a pass of a loop that does not take {@code follower}. */
    private static String without(Expr pass, Expr follower) {
        if (pass instanceof Expr.OneOf oneOf
                && follower instanceof Expr.Literal literal
                && literal.bytes().length() == 1) {
            // The resolver has taken out what cannot occur, which a negated class should not list.
            Ranges members = oneOf.members();
            Ranges impossible = oneOf.binary() ? Ranges.BYTES.complement() : Symbols.SURROGATES;
            boolean negated = members.contains(oneOf.binary() ? 0xFF : Character.MAX_CODE_POINT);
            Ranges rest = (negated ? members.union(impossible) : members).minus(literal.membersAt(0));
            if (!rest.isEmpty()) {
                return rest.toString();
            }
        }
        return "(!" + bracketed(follower) + " " + bracketed(pass) + ")";
    }

    private static boolean captures(Expr expr) {
        return expr instanceof Expr.Capture || expr.children().stream().anyMatch(Loops::captures);
    }

    /** Returns the text of an expression as one item of a sequence. */
    static String bracketed(Expr expr) {
        boolean compound =
                expr.children().size() > 1 && !expr.children().get(0).at().equals(expr.at());
        return compound ? "(" + expr.at() + ")" : expr.at().text();
    }
}
