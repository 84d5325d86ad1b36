package dev.morsel.message;

/** What a struct's encoder does with the fields that are not set after {@code wrap}. */
public enum Unset {
    /** They become zero or null, so that no stale byte remains. */
    CLEAR,
    /** They keep their bytes, to change a struct in place. */
    KEEP
}
