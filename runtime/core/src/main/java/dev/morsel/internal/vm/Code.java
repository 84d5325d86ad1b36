package dev.morsel.internal.vm;

import dev.morsel.grammar.Program;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.notation.Embedding;
import dev.morsel.grammar.resolve.Resolver;

/** One type of a program, compiled for the {@link Machine}. It is immutable, so machines may share it. */
public final class Code {
    final Plan plan;
    final Op[] ops;
    final boolean exact;
    private final Unit type;

    private Code(Plan plan, int type, boolean exact) {
        this.plan = plan;
        this.exact = exact;
        this.type = plan.program().unit(type);
        ops = new UnitCompiler(plan, exact).compile(this.type);
    }

    /** Compiles for speed, with the kernels and shortcuts that generated code has. */
    public static Code fast(Plan plan, int type) {
        return new Code(plan, type, false);
    }

    /**
     * Compiles the grammar as it is written, in small steps and with no shortcut. Only such code can be traced or
     * resumed, and it is the reference that the others are tested against.
     */
    public static Code exact(Plan plan, int type) {
        return new Code(plan, type, true);
    }

    /** Returns exact code for the definitions that a generated parser carries. */
    public static Code embedded(String definitions, int type) {
        Program program = Resolver.resolve(Embedding.read(definitions), problem -> {
            throw new IllegalStateException("this parser's grammar is damaged: " + problem.message("it"));
        });
        return exact(Plan.of(program), type);
    }

    /** Returns the plan that it was compiled from. */
    public Plan plan() {
        return plan;
    }

    /** Returns the type that it matches. */
    public Unit type() {
        return type;
    }
}
