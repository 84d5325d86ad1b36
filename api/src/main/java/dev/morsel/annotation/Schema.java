package dev.morsel.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes one SBE schema of a sealed interface's {@link Message} records. For {@code Trading} it generates {@code
 * TradingHandler}, {@code TradingDispatcher}, {@code TradingEncoder} and the resource {@code Trading.sbe.xml}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Schema {
    /** The schema id, from 0 to 65534. */
    int id();

    /** The version, which no {@link Since} may exceed. */
    int version() default 0;

    /** Whether numbers, those of headers included, have their high byte first. */
    boolean bigEndian() default false;
}
