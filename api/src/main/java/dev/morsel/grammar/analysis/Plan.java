package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Program;
import dev.morsel.grammar.Unit;
import java.util.List;

/** A program with all that its back ends must agree on. */
public record Plan(Program program, Starts starts, Effects effects, Recursion recursion, List<Layout> layouts) {
    /** Analyses {@code program}. */
    public static Plan of(Program program) {
        Starts starts = new Starts(program);
        Effects effects = new Effects(program);
        Recursion recursion = new Recursion(program, starts, effects);
        List<Layout> layouts = program.types().stream()
                .map(type -> new Layout(type, recursion.pinsFrames()))
                .toList();
        return new Plan(program, starts, effects, recursion, layouts);
    }

    /** Returns the layout of the frame that {@code unit} captures into. */
    public Layout layout(Unit unit) {
        return layouts.get(unit.owner());
    }
}
