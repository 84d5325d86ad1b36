package dev.morsel.grammar.notation;

import dev.morsel.grammar.Syntax;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Lets the runtime read a DSL rule's syntax, without a public method that users would see. */
public final class RuleAccess {
    private static final AtomicReference<Function<Object, Syntax>> READER = new AtomicReference<>();

    private RuleAccess() {}

    /** Called by {@code Rule} as it is initialised, and so before there is any rule to read. */
    public static void provide(Function<Object, Syntax> reader) {
        READER.compareAndSet(null, reader);
    }

    /** Returns the syntax of a {@code Rule}. */
    public static Syntax syntaxOf(Object rule) {
        Objects.requireNonNull(rule, "rule");
        return Objects.requireNonNull(READER.get()).apply(rule);
    }
}
