package dev.morsel.grammar;

/**
 * A component or a variable.
 *
 * @param index its place among the components, with variables after them
 * @param name its name, with the {@code #} of a variable
 * @param absentValue what an integer expression reads when it is optional and was not captured
 */
public record Field(int index, String name, ValueType type, Presence presence, long absentValue) {
    /** How often a match may capture a field. */
    public enum Presence {
        /** Exactly once; a boolean at most once. */
        REQUIRED,
        /** At most once: it can be absent or has a default. */
        OPTIONAL,
        /** Any number of times, each adding an element. */
        LIST,
        /** Any number of times, each replacing the value, which is zero at first. */
        VARIABLE
    }

    /** Returns whether a match may leave this single value out, so that its presence is recorded. */
    public boolean mayBeUnset() {
        return presence == Presence.OPTIONAL || (presence == Presence.REQUIRED && type instanceof ValueType.Bool);
    }
}
