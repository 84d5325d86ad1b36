package dev.morsel.processor.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.notation.Notation;
import dev.morsel.grammar.resolve.Resolver;
import dev.morsel.internal.vm.Code;
import dev.morsel.internal.vm.Machine;
import dev.morsel.support.Views;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Converts the text of a {@code @Default} just as input is converted: by running the interpreter on it. */
public final class Defaults {
    private Defaults() {}

    /** Returns what the tape would hold for {@code text}, which is 0 for a type that is text; or nothing if it is bad. */
    public static OptionalLong stored(ValueType type, String text) {
        if (type instanceof ValueType.Text) {
            return OptionalLong.of(0);
        } else if (type instanceof ValueType.Enumerated enumerated) {
            return IntStream.range(0, enumerated.constants().size())
                    .filter(ordinal ->
                            enumerated.constants().get(ordinal).name().equals(text))
                    .mapToLong(enumerated::stored)
                    .findFirst();
        }
        Field field = new Field(0, "value", type, Field.Presence.REQUIRED, 0);
        String notation = type instanceof ValueType.Bool ? "value" : "value:.*";
        Definition definition =
                new Definition("", "", false, List.of(Notation.parse(notation)), List.of(field), List.of());
        Plan plan = Plan.of(Resolver.resolve(List.of(definition), problem -> {}));
        Machine machine = new Machine(Code.fast(plan, 0));
        byte[] bytes = text.getBytes(UTF_8);
        return machine.run(bytes, 0, bytes.length, false) == bytes.length
                ? OptionalLong.of(Views.point(machine, new RootView(machine), 0)
                        .read(plan.layouts().get(0).slot(field)))
                : OptionalLong.empty();
    }
}
