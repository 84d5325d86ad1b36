package dev.morsel.processor.grammar;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.check.Checker;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A checked grammar with all the grammars that it reaches.
 *
 * @param declarations the declaration of each type of the plan, by its id; the first reaches the others
 */
public record Grammars(List<Declaration> declarations, List<Definition> definitions, Plan plan) {
    /**
     * Returns the grammars that serve {@code type}, or reports what is wrong with them. They are those of the outermost
     * type around it that reaches it, so that a family of records shares one matcher.
     */
    public static Optional<Grammars> of(Declaration type, Declarations all, Reporter reporter) {
        Declaration host = type;
        for (Declaration outer : Reach.enclosing(type, all)) {
            if (Reach.from(outer, all).stream().anyMatch(each -> each.name().equals(type.name()))) {
                host = outer;
            }
        }
        List<Declaration> reached = Reach.from(host, all);
        List<Problem> problems = new ArrayList<>();
        for (Declaration other : reached) {
            if (!other.isPublic()
                    && !other.name().packageName().equals(type.name().packageName())) {
                String cause = "its grammar reaches " + other.name() + ", which is not public";
                problems.add(new Problem("wrong-type", host.name().toString(), null, null, cause, "Make that public."));
            }
        }
        Optional<Grammars> grammars = new DefinitionReader(all, problems)
                .read(reached)
                .flatMap(definitions -> Checker.check(definitions, problems)
                        .map(program -> new Grammars(reached, definitions, Plan.of(program))));
        problems.forEach(problem -> report(problem, reached, all, reporter));
        return problems.isEmpty() ? grammars : Optional.empty();
    }

    /** Returns the type that owns the matcher. */
    public Declaration host() {
        return declarations.get(0);
    }

    /** Returns the unit of a declaration that is among these. */
    public Unit unit(Declaration type) {
        return plan.program().type(type.name().toString());
    }

    private static void report(Problem problem, List<Declaration> reached, Declarations all, Reporter reporter) {
        Declaration type = reached.stream()
                .flatMap(each -> Stream.concat(Stream.of(each), Reach.enclosing(each, all).stream()))
                .filter(each -> each.name().toString().equals(problem.definition()))
                .findFirst()
                .orElseThrow();
        String message = problem.message(type.name().nestedName());
        reporter.error(siteOf(problem, type, all), problem.tag(), message.substring(message.indexOf("] ") + 2));
    }

    /** A problem with a place in some grammar's text is shown on that text; any other, on its component. */
    private static Site siteOf(Problem problem, Declaration type, Declarations all) {
        Span at = problem.at();
        String component = problem.component();
        Optional<Site> written = Stream.concat(Stream.of(type), Reach.enclosing(type, all).stream())
                .filter(each ->
                        at != null && each.grammar().orElseThrow().value().equals(at.source()))
                .map(Declaration::grammarSite)
                .findFirst();
        boolean isComponent =
                type.components().stream().anyMatch(each -> each.name().equals(component));
        return written.orElse(component != null && isComponent ? type.site().member(component) : type.grammarSite());
    }
}
