package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Starts;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds alternatives that can never win, and subtypes whose order nobody has given. */
final class Alternatives {
    /** The mistakes after which it is not known how a subtype starts. */
    private static final List<String> HIDE_STARTS = List.of("unknown-name", "no-default-rule", "left-recursion");

    private final Review review;

    Alternatives(Review review) {
        this.review = review;
    }

    void check() {
        for (Site site : review.sites()) {
            if (site.expr() instanceof Expr.Choice choice) {
                Unit unit = site.unit();
                if (unit.isSealed() && unit.definition().scopes().get(0).start() == null) {
                    checkSubtypes(unit, choice.alternatives());
                } else {
                    checkChoice(site, choice);
                }
            }
        }
    }

    private void checkChoice(Site site, Expr.Choice choice) {
        Prover prover = review.prover(site.unit());
        List<Expr> alternatives = choice.alternatives();
        for (int i = 1; i < alternatives.size(); i++) {
            Expr later = alternatives.get(i);
            Expr previous = alternatives.get(i - 1);
            if (later instanceof Expr.Capture capture
                    && capture.body() instanceof Expr.Sequence sequence
                    && sequence.items().isEmpty()) {
                // The resolver wrote this one, for an optional capture that is left out.
                continue;
            }
            if (prover.alwaysMatches(previous)) {
                report(
                        site,
                        later,
                        name(site, previous) + " before it matches every input, even the empty one",
                        "Put " + name(site, previous) + " last, or make it consume something.");
                return;
            }
            List<Expr> rivals = alternatives.subList(0, i).stream()
                    .filter(earlier -> mayStartAlike(earlier, later))
                    .toList();
            if (!rivals.isEmpty() && !prover.covers(new Expr.Choice(choice.at(), List.of()), later)) {
                checkAlternative(site, prover, rivals, later);
            }
        }
    }

    private boolean mayStartAlike(Expr first, Expr second) {
        Starts.Start one = review.starts.of(first);
        Starts.Start other = review.starts.of(second);
        return one.mayBeEmpty() || other.mayBeEmpty() || one.bytes().overlaps(other.bytes());
    }

    private void checkAlternative(Site site, Prover prover, List<Expr> rivals, Expr later) {
        Shapes shapes = new Shapes(review.program, site.unit().definition().binary());
        Optional<Expr> winner = rivals.stream()
                .filter(rival -> shadows(prover, shapes, rival, later))
                .findFirst();
        Expr all = new Expr.Choice(later.at(), rivals);
        if (winner.isEmpty() && (rivals.size() == 1 || !prover.covers(all, later))) {
            return;
        }
        String first = winner.map(rival -> name(site, rival)).orElse("an earlier alternative");
        String proof = prover.example(later)
                .filter(input -> !prover.run(later, input).fails()
                        && !prover.run(winner.orElse(all), input).fails())
                .map(input -> ", as on " + prover.show(input))
                .orElse("");
        boolean twin = winner.isEmpty() || shadows(prover, shapes, later, winner.get());
        String remedy = isToken(site, later)
                ? "Give each constant a @Token of its own."
                : twin
                        ? "Remove it, or make it differ from what comes before."
                        : "Choice takes the first that matches: put " + name(site, later) + " before " + first + ".";
        report(site, later, first + " always matches first" + proof, remedy);
    }

    private static boolean shadows(Prover prover, Shapes shapes, Expr earlier, Expr later) {
        List<Expr> first = shapes.steps(earlier);
        List<Expr> second = shapes.steps(later);
        int shared = shapes.sharedSteps(first, second);
        return prover.covers(
                new Expr.Sequence(earlier.at(), first.subList(shared, first.size())),
                new Expr.Sequence(later.at(), second.subList(shared, second.size())));
    }

    private void report(Site site, Expr later, String reason, String remedy) {
        String component = later instanceof Expr.Capture capture ? Review.componentOf(capture.field()) : null;
        review.report(
                "unreachable-alternative",
                site.unit(),
                component != null ? component : site.component(),
                written(site, later).at(),
                name(site, later) + " can never win: " + reason,
                remedy);
    }

    /** Returns the alternative without a capture that the resolver moved in from around the choice. */
    private static Expr written(Site choice, Expr alternative) {
        return (alternative instanceof Expr.Capture capture
                        && !choice.expr().at().contains(capture.at()))
                ? capture.body()
                : alternative;
    }

    /** An enum's tokens all stand where the component's name does. */
    private static boolean isToken(Site choice, Expr alternative) {
        return alternative instanceof Expr.Capture
                && alternative.at().equals(choice.expr().at());
    }

    private static String name(Site choice, Expr alternative) {
        return (isToken(choice, alternative) && alternative.children().get(0) instanceof Expr.Constant token)
                ? token.body().at().text()
                : written(choice, alternative).at().text();
    }

    private void checkSubtypes(Unit type, List<Expr> subtypes) {
        if (review.problems().stream().anyMatch(problem -> HIDE_STARTS.contains(problem.tag()))) {
            return;
        }
        Prover prover = review.prover(type);
        List<Ranges> firsts = subtypes.stream().map(prover::firstSymbols).toList();
        for (int later = 1; later < subtypes.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                Ranges shared = firsts.get(earlier).intersect(firsts.get(later));
                if (!shared.isEmpty()) {
                    reportAmbiguous(type, subtypes, subtypes.get(earlier), subtypes.get(later), shared);
                    return;
                }
            }
        }
    }

    private void reportAmbiguous(Unit type, List<Expr> subtypes, Expr first, Expr second, Ranges shared) {
        Ranges symbols = shared.minus(Symbols.END);
        String how = symbols.isEmpty()
                ? "match the empty input"
                : "start with "
                        + Symbols.showOne(
                                Symbols.typical(symbols), type.definition().binary());
        String order = subtypes.stream()
                .sorted((one, other) -> Long.compare(
                        review.starts.of(other).minBits(), review.starts.of(one).minBits()))
                .map(subtype -> subtype.at().text())
                .collect(Collectors.joining(" | "));
        review.report(
                "ambiguous-subtypes",
                type,
                null,
                null,
                first.at() + " and " + second.at() + " can both " + how + ", so their order matters",
                "Say which to try first: @Grammar(\"" + order + "\").");
    }
}
