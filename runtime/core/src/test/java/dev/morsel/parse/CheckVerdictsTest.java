package dev.morsel.parse;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.check.Checker;
import dev.morsel.grammar.notation.Notation;
import dev.morsel.grammar.resolve.Resolver;
import dev.morsel.internal.vm.Code;
import dev.morsel.internal.vm.Machine;
import dev.morsel.testing.RandomGrammar;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** The checker raises no false error: the interpreter confirms each verdict on random grammars and all short inputs. */
class CheckVerdictsTest {
    private static final int GRAMMARS = Integer.getInteger("morsel.grammars", 1_000);
    private static final String SPARE = "Spare";
    private static final String[] LEAVES = {
        "'a'",
        "'b'",
        "'ab'",
        "'1'",
        "'A'i",
        "'é'",
        "''",
        "[ab]",
        "[^a]",
        "[a1]",
        "digit",
        ".",
        "eof",
        "n",
        "r",
        "r",
        "bytes(1)",
        "if(#v)",
        "(#v:digit)"
    };
    private static final List<Field> FIELDS = List.of(
            new Field(0, "n", new ValueType.Integral(Integer.SIZE, 10, 0, 0, 10), Field.Presence.LIST, 0),
            new Field(1, "t", new ValueType.Text(true), Field.Presence.LIST, 0));

    private final Random random = new Random(1);
    private final Map<String, Integer> confirmed = new TreeMap<>();
    private List<byte[]> inputs;
    private Program program;

    @Test
    void everyVerdictOnOneRecordHolds() {
        inputs = inputs("ab1éA-", 4);
        for (int round = 0; round < GRAMMARS; round++) {
            String text = expression(3) + "\nr = " + expression(1);
            confirm(List.of(
                    new Definition("R", "R", round % 4 == 0, List.of(Notation.parse(text)), FIELDS, List.of())));
        }
        assertThat(confirmed).hasSize(4);
        confirmed.forEach((tag, count) -> assertWithMessage(tag).that(count).isAtLeast(25));
    }

    @Test
    void everyVerdictOnAFamilyOfRecordsHolds() {
        inputs = inputs("abc1 ,;()\"é\n\0\1", 3);
        for (int seed = 0; seed < GRAMMARS / 4; seed++) {
            confirm(new RandomGrammar(seed, "R").definitions());
        }
        assertThat(confirmed.keySet()).containsAtLeast("unreachable-alternative", "greedy-loop");
    }

    private void confirm(List<Definition> definitions) {
        List<Problem> problems = new ArrayList<>();
        Checker.check(definitions, problems);
        if (problems.stream().anyMatch(problem -> problem.tag().matches("left-recursion|unaligned-bits"))) {
            return;
        }
        for (Problem problem : problems) {
            if (problem.tag().matches("unreachable-alternative|greedy-loop|empty-loop|wrong-type")) {
                program = Resolver.resolve(withSpare(definitions, problem.definition()), unresolved -> {});
                List<Boolean> evidence = new ArrayList<>();
                program.units().stream()
                        .filter(unit -> unit.definition().id().equals(problem.definition()))
                        .forEach(unit -> unit.body().forEach(expr -> examine(problem, expr, evidence)));
                assertWithMessage("%s", problem.message(problem.definition()))
                        .that(evidence)
                        .contains(true);
                confirmed.merge(problem.tag(), 1, Integer::sum);
            }
        }
    }

    /** Adds a twin of one type, which nothing calls, so that a part of the type can run as its body. */
    private static List<Definition> withSpare(List<Definition> definitions, String id) {
        List<Definition> all = new ArrayList<>(definitions);
        definitions.stream()
                .filter(type -> type.id().equals(id))
                .map(type ->
                        new Definition(SPARE, SPARE, type.binary(), type.scopes(), type.components(), type.subtypes()))
                .forEach(all::add);
        return all;
    }

    /** If the problem may be about {@code expr}, adds whether the interpreter agrees with it. */
    private void examine(Problem problem, Expr expr, List<Boolean> evidence) {
        Span at = problem.at();
        List<Expr> parts = expr.children();
        for (int i = 0; i < parts.size(); i++) {
            Expr part = parts.get(i);
            if (problem.tag().equals("unreachable-alternative")
                    && expr instanceof Expr.Choice
                    && (part.at().equals(at)
                            || (part instanceof Expr.Capture moved
                                    && moved.body().at().equals(at)))) {
                Expr earlierFail = new Expr.Lookahead(at, new Expr.Choice(at, parts.subList(0, i)), false);
                evidence.add(neverMatches(new Expr.Sequence(at, List.of(earlierFail, part))));
            } else if (problem.tag().equals("greedy-loop")
                    && expr instanceof Expr.Sequence
                    && i + 1 < parts.size()
                    && part.at().contains(at)) {
                evidence.add(neverMatches(new Expr.Sequence(at, parts.subList(i, parts.size()))));
                if (parts.get(i + 1) instanceof Expr.Repeat optional && optional.min() == 0) {
                    evidence.add(neverMatches(new Expr.Sequence(at, List.of(part, optional.body()))));
                }
            }
        }
        if (problem.tag().equals("greedy-loop")
                && expr instanceof Expr.Separated list
                && list.item().at().contains(at)) {
            evidence.add(neverMatches(new Expr.Sequence(at, List.of(list.item(), list.separator(), list.item()))));
        } else if (problem.tag().equals("wrong-type")
                && expr instanceof Expr.Capture
                && expr.at().equals(at)) {
            evidence.add(neverMatches(expr));
        } else if (problem.tag().equals("empty-loop") && expr.at().equals(at)) {
            evidence.add(endsAnywhere(new Expr.Sequence(at, parts), end -> end == 0));
        }
    }

    private boolean neverMatches(Expr expr) {
        return !endsAnywhere(expr, end -> end >= 0);
    }

    private boolean endsAnywhere(Expr expr, IntPredicate wanted) {
        List<Unit> units = new ArrayList<>(program.units());
        Unit spare = program.type(SPARE);
        units.set(spare.id(), new Unit(spare.id(), SPARE, spare.id(), spare.definition(), spare.fields(), expr));
        Machine machine = new Machine(Code.exact(Plan.of(new Program(units)), spare.id()));
        return inputs.stream().anyMatch(input -> wanted.test(machine.run(input, 0, input.length, false)));
    }

    private String expression(int depth) {
        if (depth == 0) {
            return LEAVES[random.nextInt(LEAVES.length)];
        }
        String first = expression(random.nextInt(depth));
        String second = expression(depth - 1);
        return "("
                + switch (random.nextInt(16)) {
                    case 0, 1, 2 -> first + " " + second;
                    case 3, 4 -> first + " | " + second;
                    case 5 -> first + " | " + expression(0) + " | " + second;
                    case 6 -> first + " " + expression(0) + " | " + first + " " + second;
                    case 7, 8 -> first + (random.nextBoolean() ? "* " : "+ ") + second;
                    case 9 -> second + List.of("?", "*", "+", "{2}", "{1,2}").get(random.nextInt(5));
                    case 10 -> first + " % " + second;
                    case 11 -> (random.nextBoolean() ? "!" : "&") + first + " " + second;
                    case 12 -> "until(" + first + ") " + second;
                    case 13 -> "within(2, " + second + ")";
                    case 14 -> "n:" + second;
                    default -> "t:" + second;
                }
                + ")";
    }

    /** Returns every short text over an alphabet, and some bytes that are not UTF-8. */
    private static List<byte[]> inputs(String alphabet, int length) {
        List<String> texts = new ArrayList<>(List.of(""));
        for (int i = 0; texts.get(i).length() < length; i++) {
            for (String symbol : alphabet.split("", 0)) {
                texts.add(texts.get(i) + symbol);
            }
        }
        List<byte[]> inputs =
                new ArrayList<>(texts.stream().map(text -> text.getBytes(UTF_8)).toList());
        inputs.addAll(List.of(new byte[] {-1}, new byte[] {'a', -1}, new byte[] {'1', (byte) 0xC3}));
        return inputs;
    }
}
