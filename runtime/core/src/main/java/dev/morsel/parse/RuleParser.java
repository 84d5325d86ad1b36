package dev.morsel.parse;

import static java.util.stream.Collectors.joining;

import dev.morsel.dsl.Rule;
import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.check.Checker;
import dev.morsel.grammar.check.Inference;
import dev.morsel.grammar.notation.RuleAccess;
import dev.morsel.internal.vm.Code;
import dev.morsel.internal.vm.Machine;
import dev.morsel.support.TapeView;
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
    private final Match match;

    /**
     * Creates a parser of UTF-8 text.
     *
     * @throws IllegalArgumentException if the rule has mistakes, with the text that each would have as a compile error
     */
    public RuleParser(Rule rule) {
        this(plan(rule, false));
    }

    private RuleParser(Plan plan) {
        this(plan, new Machine(Code.fast(plan, 0)));
    }

    private RuleParser(Plan plan, Machine machine) {
        super(machine, plan.program().unit(0).definition().binary(), () -> Code.exact(plan, 0));
        match = new Match(machine, plan);
    }

    /**
     * Returns a parser of bytes.
     *
     * @throws IllegalArgumentException if the rule has mistakes, with the text that each would have as a compile error
     */
    public static RuleParser binary(Rule rule) {
        return new RuleParser(plan(rule, true));
    }

    @Override
    protected Match view() {
        return TapeView.point(match, 0);
    }

    @Override
    protected Map<String, Object> toRecord(Match view) {
        return view.toRecord();
    }

    private static Plan plan(Rule rule, boolean binary) {
        List<Problem> problems = new ArrayList<>();
        return Checker.check(List.of(Inference.define(RuleAccess.syntaxOf(rule), binary)), problems)
                .map(Plan::of)
                .orElseThrow(() -> new IllegalArgumentException(problems.stream()
                        .map(problem -> problem.message(Definition.RULE_NAME))
                        .collect(joining("\n"))));
    }
}
