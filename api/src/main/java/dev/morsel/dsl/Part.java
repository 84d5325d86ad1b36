package dev.morsel.dsl;

import java.util.Objects;

/** A piece of a rule's notation. */
sealed interface Part {
    static Part text(String notation) {
        return new Text(notation);
    }

    record Text(String notation) implements Part {}

    record Operand(Rule rule, Binding needed) implements Part {
        public Operand {
            Objects.requireNonNull(rule, "rule");
        }
    }
}
