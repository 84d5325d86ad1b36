package dev.morsel.support;

/** The limits that end an engine's run at once. */
public enum Limit {
    /** The nesting limit. */
    DEPTH,
    /** The re-scanning budget. */
    BUDGET,
    /** The thread's stack. */
    STACK,
    /** The heap. */
    MEMORY
}
