package dev.morsel.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates a parser and a view for a record, a Kotlin data class or a sealed interface.
 *
 * <pre>{@code
 * @Grammar(value = "hour ':' minute", accepts = "7:45", rejects = "7:")
 * record Clock(int hour, int minute) {}
 *
 * ClockView view = new ClockParser().parse("7:45");
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Grammar {
    /**
     * A parsing expression, then any rules that it names. A sealed interface may leave it out when the first byte tells
     * its subtypes apart.
     */
    String value() default "";

    /** Whether the input is bytes, not UTF-8 text. */
    boolean binary() default false;

    /** Inputs that must match, or the build fails. For a binary grammar, bytes in hex: {@code "00 2A"}. */
    String[] accepts() default {};

    /** Inputs that must not match, or the build fails. For a binary grammar, bytes in hex. */
    String[] rejects() default {};
}
