package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Starts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program under review, and what has been found wrong with it. */
final class Review {
    final Program program;
    final Starts starts;

    private final List<Problem> problems = new ArrayList<>();
    private final List<Site> sites = new ArrayList<>();

    Review(Program program, List<Problem> unresolved) {
        this.program = program;
        starts = new Starts(program);
        program.units().forEach(unit -> collect(unit, unit.body(), null));
        unresolved.forEach(problem -> add(withComponent(problem)));
    }

    /** Returns every expression that the user wrote, outer ones first. */
    List<Site> sites() {
        return sites;
    }

    Prover prover(Unit unit) {
        return new Prover(program, starts, unit.definition().binary());
    }

    void report(String tag, Unit unit, @Nullable String component, @Nullable Span at, String cause, String remedy) {
        add(new Problem(tag, unit.definition().id(), component, at, cause, remedy));
    }

    /** Returns what has been found in the type that {@code unit} belongs to. */
    List<Problem> problemsOf(Unit unit) {
        return problems.stream()
                .filter(problem -> problem.definition().equals(unit.definition().id()))
                .toList();
    }

    /** Returns the problems type by type, in the order of their text. */
    List<Problem> problems() {
        return problems.stream()
                .sorted(Comparator.<Problem>comparingInt(
                                problem -> program.type(problem.definition()).id())
                        .thenComparingInt(Review::position))
                .toList();
    }

    /** Returns the name of a field, unless it is a variable. */
    static @Nullable String componentOf(Field field) {
        return field.presence() == Field.Presence.VARIABLE ? null : field.name();
    }

    /** Names the component in whose capture the resolver found a problem. */
    private Problem withComponent(Problem problem) {
        Span at = problem.at();
        if (at == null || problem.component() != null) {
            return problem;
        }
        String component = sites.stream()
                .filter(site -> site.expr() instanceof Expr.Capture
                        && site.unit().definition().id().equals(problem.definition())
                        && site.expr().at().contains(at))
                .reduce((outer, inner) -> inner)
                .map(Site::component)
                .orElse(null);
        return new Problem(problem.tag(), problem.definition(), component, at, problem.cause(), problem.remedy());
    }

    private static int position(Problem problem) {
        Span at = problem.at();
        return at == null ? Integer.MAX_VALUE : at.start();
    }

    /** The resolver copies a rule's body into a capture, so one mistake may be found twice. */
    private void add(Problem found) {
        boolean known = problems.stream()
                .anyMatch(problem -> problem.tag().equals(found.tag())
                        && problem.definition().equals(found.definition())
                        && Objects.equals(problem.at(), found.at())
                        && problem.cause().equals(found.cause())
                        && (found.at() != null || Objects.equals(problem.component(), found.component())));
        if (!known) {
            problems.add(found);
        }
    }

    private void collect(Unit unit, Expr expr, @Nullable String enclosing) {
        String component = expr instanceof Expr.Capture capture ? componentOf(capture.field()) : enclosing;
        sites.add(new Site(unit, expr, component));
        if (!(expr instanceof Expr.Numeral)) {
            expr.children().forEach(child -> collect(unit, child, component));
        }
    }
}
