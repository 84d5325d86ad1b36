package dev.morsel.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Bounds an integer component. A value outside fails the match. With {@link Scale}, the bounds are in scaled units. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER})
public @interface Range {
    /** The least value allowed. */
    long min() default Long.MIN_VALUE;

    /** The greatest value allowed. */
    long max() default Long.MAX_VALUE;
}
