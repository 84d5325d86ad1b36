package dev.morsel.support;

/** Makes the exception for a user's type that refused its text. */
@FunctionalInterface
public interface Refusals {
    /** Returns the exception to throw for a component whose text starts at {@code position}. */
    RuntimeException of(int position, String component, Throwable cause);
}
