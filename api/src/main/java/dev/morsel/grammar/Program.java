package dev.morsel.grammar;

import java.util.List;

/** Resolved grammars, ready to check and run. The types come first, in their definitions' order, then the rules. */
public record Program(List<Unit> units) {
    /** Returns the unit with this id. */
    public Unit unit(int id) {
        return units.get(id);
    }

    /** Returns the units that are types. */
    public List<Unit> types() {
        return units.stream().filter(unit -> !unit.isRule()).toList();
    }

    /** Returns the type with this definition id. */
    public Unit type(String definition) {
        return units.stream()
                .filter(unit -> unit.definition().id().equals(definition))
                .findFirst()
                .orElseThrow();
    }
}
