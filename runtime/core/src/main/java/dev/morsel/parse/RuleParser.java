package dev.morsel.parse;

import static java.util.stream.Collectors.joining;

import dev.morsel.dsl.Rule;
import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Syntax;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.check.Checker;
import dev.morsel.grammar.check.Inference;
import dev.morsel.grammar.notation.RuleAccess;
import dev.morsel.internal.vm.Code;
import dev.morsel.internal.vm.Machine;
import dev.morsel.support.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs a {@link Rule}, with the calls, errors and limits of a generated parser. Making one checks and compiles the
 * rule, so keep it: one for each thread. Its records are those of {@link Match#toRecord}.
 *
 * <pre>{@code
 * Rule clock = Rules.parse("hour:digit{2} ':' minute:digit{2}");
 * Capture hour = clock.capture("hour");
 * int noon = new RuleParser(clock).parse("12:30").intValue(hour);
 * }</pre>
 */
public final class RuleParser extends Parser<Match, Map<String, Object>> {
    private final Plan plan;

    /**
     * Creates a parser of UTF-8 text.
     *
     * @throws IllegalArgumentException if the rule has mistakes, with the text that each would have as a compile error
     */
    public RuleParser(Rule rule) {
        this(compile(rule, false));
    }

    private RuleParser(Code code) {
        this(code.plan(), new Machine(code));
    }

    private RuleParser(Plan plan, Machine machine) {
        super(machine, plan.program().unit(0).definition().binary(), 0, () -> Code.exact(plan, 0));
        this.plan = plan;
    }

    /**
     * Returns a parser of bytes.
     *
     * @throws IllegalArgumentException if the rule has mistakes, with the text that each would have as a compile error
     */
    public static RuleParser binary(Rule rule) {
        return new RuleParser(compile(rule, true));
    }

    @Override
    protected Match newView(Engine engine, int type) {
        return new Match(engine, plan);
    }

    private static Code compile(Rule rule, boolean binary) {
        Syntax syntax = RuleAccess.syntaxOf(rule);
        List<Problem> problems = new ArrayList<>();
        try {
            return Checker.check(List.of(Inference.define(syntax, binary)), problems)
                    .map(program -> Code.fast(Plan.of(program), 0))
                    .orElseThrow(() -> new IllegalArgumentException(problems.stream()
                            .map(problem -> problem.message(Definition.RULE_NAME))
                            .collect(joining("\n"))));
        } catch (StackOverflowError e) {
            throw new IllegalArgumentException(
                    "the rule's named rules call one another too deeply for this thread's stack to check them", e);
        }
    }
}
