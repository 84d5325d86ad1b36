package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.morsel.grammar.Program;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.check.Checker;
import dev.morsel.internal.vm.Code;
import dev.morsel.internal.vm.Failure;
import dev.morsel.internal.vm.Machine;
import dev.morsel.parse.Parser;
import dev.morsel.support.Engine;
import dev.morsel.support.FlatEngine;
import dev.morsel.support.Scan;
import dev.morsel.testing.RandomGrammar;
import dev.morsel.testing.RandomInputs;
import dev.morsel.testing.TapeDump;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Random grammars and inputs. {@code -Dgrammars=N -Dseed=S} runs more, or others. */
class DifferentialTest {
    private static final int GRAMMARS = Integer.getInteger("grammars", 150);
    private static final int FIRST_SEED = Integer.getInteger("seed", 0);
    private static final int INPUTS = 120;

    private record Case(RandomGrammar grammar, String name, Plan plan) {}

    private static final List<Case> CASES = new ArrayList<>();
    private static Compiled compiled;

    @BeforeAll
    static void compile() {
        for (int seed = FIRST_SEED; CASES.size() < GRAMMARS && seed < FIRST_SEED + 100 * GRAMMARS; seed++) {
            RandomGrammar grammar = new RandomGrammar(seed, "G" + seed);
            Optional<Program> program = Checker.check(grammar.definitions(), new ArrayList<>());
            // Families with nested types are rarer among those that pass, and matter most.
            if (program.isPresent() && (program.get().types().size() > 1 || seed % 6 == 0)) {
                CASES.add(new Case(grammar, "G" + seed, Plan.of(program.get())));
            }
        }
        assertThat(CASES).hasSize(GRAMMARS);
        compiled =
                new Compiled(CASES.stream().map(each -> each.grammar().java()).collect(Collectors.joining()));
    }

    @Test
    void generatedCodeAndTheFastInterpreterAgreeWithTheExactOne() throws ReflectiveOperationException {
        int matches = 0;
        for (Case each : CASES) {
            Parser<?, ?> parser = compiled.parser(each.name());
            Machine exact = new Machine(Code.exact(each.plan(), 0));
            List<Engine> others = List.of(engineOf(parser), new Machine(Code.fast(each.plan(), 0)));
            RandomInputs inputs = new RandomInputs(each.plan().program(), 1);
            for (int i = 0; i < INPUTS; i++) {
                byte[] input = inputs.next();
                String expected = outcome(exact, each.plan(), input);
                matches += expected.contains("[") ? 1 : 0;
                for (Engine other : others) {
                    assertWithMessage(
                                    "%s on %s of\n%s",
                                    other.getClass(), HexFormat.of().formatHex(input), each.grammar())
                            .that(outcome(other, each.plan(), input))
                            .isEqualTo(expected);
                }
            }
        }
        assertThat(matches).isGreaterThan(GRAMMARS * INPUTS / 5);
    }

    @Test
    void everyInputEndsInAValueOrInTheInterpretersError() throws ReflectiveOperationException {
        for (Case each : CASES) {
            Parser<?, ?> parser = compiled.parser(each.name());
            Machine exact = new Machine(Code.exact(each.plan(), 0));
            RandomInputs inputs = new RandomInputs(each.plan().program(), 2);
            for (int i = 0; i < INPUTS; i++) {
                byte[] input = inputs.next();
                Failure failure = exact.explain(input, 0, input.length, false, true);
                Object view = parser.tryParse(input);
                assertWithMessage("%s of\n%s", HexFormat.of().formatHex(input), each.grammar())
                        .that(
                                view == null
                                        ? parser.error().offset()
                                        : view.toString()
                                                .substring(0, each.name().length()))
                        .isEqualTo(failure == null ? each.name() : (Object) (long) failure.position());
            }
        }
    }

    @Test
    void streamsGiveTheSameWhereverChunksSplit() throws ReflectiveOperationException {
        Random random = new Random(3);
        for (Case each : CASES) {
            Parser<?, ?> parser = compiled.parser(each.name());
            RandomInputs inputs = new RandomInputs(each.plan().program(), 3);
            for (int i = 0; i < INPUTS / 6; i++) {
                ByteArrayOutputStream stream = new ByteArrayOutputStream();
                for (int records = random.nextInt(5); records > 0; records--) {
                    stream.writeBytes(inputs.next());
                }
                byte[] bytes = stream.toByteArray();
                List<String> whole = Outcomes.of(parser.records(Outcomes.chunked(bytes, () -> 1 << 20)));
                List<String> lines = lines(parser, bytes, 1 << 20);
                assertWithMessage("%s of\n%s", HexFormat.of().formatHex(bytes), each.grammar())
                        .that(List.of(
                                Outcomes.of(parser.records(Outcomes.chunked(bytes, () -> 1 + random.nextInt(9)))),
                                Outcomes.fed(parser, bytes, () -> 1),
                                Outcomes.fed(parser, bytes, () -> random.nextInt(20)),
                                lines(parser, bytes, 1),
                                lines(parser, bytes, 7)))
                        .containsExactly(whole, whole, whole, lines, lines)
                        .inOrder();
            }
        }
    }

    /** A line that is all buffered is matched before its end is known; one that trickles in is not. */
    @Test
    void matchingALineInOnePassChangesNothing() throws ReflectiveOperationException {
        for (Case each : CASES) {
            Parser<?, ?> parser = compiled.parser(each.name());
            Machine fast = new Machine(Code.fast(each.plan(), 0));
            RandomInputs inputs = new RandomInputs(each.plan().program(), 4);
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            for (int i = 0; i < INPUTS / 2; i++) {
                stream.writeBytes(inputs.next());
                stream.write(i % 3 == 0 ? '\r' : '\n');
            }
            byte[] bytes = stream.toByteArray();
            assertWithMessage("%s", each.grammar())
                    .that(lines(parser, bytes, 1 << 20))
                    .isEqualTo(lines(parser, bytes, 1));
            boolean isText = !each.plan().program().unit(0).definition().binary();
            for (int from = 0, to; isText && from < bytes.length; from = to + 1) {
                to = Scan.lineEnd(bytes, from, bytes.length);
                String alone = bytes[from] > ' ' && fast.run(bytes, from, to, false) == to
                        ? TapeDump.of(fast, each.plan())
                        : "";
                int end = bytes[from] > ' ' ? fast.runLine(bytes, from, bytes.length, false, false) : -1;
                assertWithMessage("at %s of\n%s", from, each.grammar())
                        .that(end)
                        .isAtMost(to);
                assertWithMessage("at %s of\n%s", from, each.grammar())
                        .that(end == to ? TapeDump.of(fast, each.plan()) : "")
                        .isEqualTo(alone);
            }
        }
    }

    private static List<String> lines(Parser<?, ?> parser, byte[] bytes, int chunk) {
        List<String> outcomes = new ArrayList<>();
        parser.lines(Outcomes.chunked(bytes, () -> chunk))
                .onError(error -> outcomes.add(error.offset() + " " + error.message()))
                .forEach(view -> outcomes.add(view.toString()));
        return outcomes;
    }

    /** The input lies amid bytes that would match further, to show that none of them is looked at. */
    private static String outcome(Engine engine, Plan plan, byte[] input) throws ReflectiveOperationException {
        byte[] padded = new byte[input.length + 1 + input.length % 11];
        Arrays.fill(padded, (byte) "a1\" ".charAt(input.length % 4));
        System.arraycopy(input, 0, padded, 1, input.length);
        int end = engine.run(padded, 1, 1 + input.length, false);
        return end < 0
                ? "none " + engine.exceeded()
                : end + " " + engine.endedLittle() + " " + TapeDump.of(onTape(engine, plan), plan);
    }

    /** A flat engine's first fields are the slots of its frame. This copies them to its tape, which it never uses. */
    private static Engine onTape(Engine engine, Plan plan) throws ReflectiveOperationException {
        if (engine instanceof FlatEngine) {
            long[] tape = (long[]) field(engine, Engine.class, "tape");
            Field[] slots = engine.getClass().getDeclaredFields();
            for (int slot = 1; slot < plan.layout(plan.program().unit(0)).size(); slot++) {
                tape[slot] = (long) field(engine, engine.getClass(), slots[slot - 1].getName());
            }
        }
        return engine;
    }

    private static Engine engineOf(Parser<?, ?> parser) throws ReflectiveOperationException {
        Object matching = field(parser, Parser.class, "matching");
        return (Engine) field(matching, matching.getClass(), "engine");
    }

    private static Object field(Object owner, Class<?> declaring, String name) throws ReflectiveOperationException {
        Field field = declaring.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }
}
