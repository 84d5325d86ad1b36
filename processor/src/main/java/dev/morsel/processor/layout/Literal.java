package dev.morsel.processor.layout;

/**
 * The value of a {@code @Constant} or {@code @Default}.
 *
 * @param number a scalar's value on the wire
 * @param text as it was written
 */
public record Literal(long number, String text) {}
