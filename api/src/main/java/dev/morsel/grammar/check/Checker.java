package dev.morsel.grammar.check;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.resolve.Resolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Resolves and checks grammars, for the processor and the DSL alike. Only what is provable is a problem. */
public final class Checker {
    private Checker() {}

    /**
     * Returns the program, or else adds all that is wrong with it to {@code problems} and returns nothing.
     *
     * @param definitions types, among which is every one that they refer to
     */
    public static Optional<Program> check(List<Definition> definitions, List<Problem> problems) {
        List<Problem> unresolved = new ArrayList<>();
        Program program = Resolver.resolve(definitions, unresolved::add);
        Review review = new Review(program, unresolved);
        CaptureFacts captures = new CaptureFacts(program);

        new UseBeforeSet(review, captures).check();
        new CaptureCounts(review, captures).check();
        new CaptureTypes(review).check();
        new Recursions(review).check();
        new Loops(review).check();
        new Alternatives(review).check();
        new BitAlignment(review).check();

        List<Problem> found = review.problems();
        problems.addAll(found);
        return found.isEmpty() ? Optional.of(program) : Optional.empty();
    }
}
